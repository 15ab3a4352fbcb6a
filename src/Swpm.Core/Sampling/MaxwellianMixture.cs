using Swpm.Core.Numerics;
using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core;

/// <summary>One component of a <see cref="MaxwellianMixture"/>.</summary>
/// <param name="Fraction">Its share of the gas.</param>
/// <param name="Drift">Its mean velocity.</param>
/// <param name="Temperature">The variance of each velocity component, kT/m. Zero is a cold beam.</param>
public readonly record struct Maxwellian(double Fraction, Velocity Drift, double Temperature);

/// <summary>A sum of Maxwellians.</summary>
public sealed class MaxwellianMixture : InitialDistribution
{
    private readonly Maxwellian[] _components;

    /// <summary>Creates the mixture. The fractions are scaled to sum to 1.</summary>
    public MaxwellianMixture(IEnumerable<Maxwellian> components)
    {
        Maxwellian[] given = [.. components];
        double total = given.Sum(component => component.Fraction);
        _components = [.. given.Select(component => component with { Fraction = component.Fraction / total })];
        Moments = MomentsOf(_components);
    }

    /// <inheritdoc/>
    public override Moments Moments { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Sample(ParticleSet particles, int count, RandomStream random)
    {
        particles.Count = count;
        ParticleColumns columns = particles.Columns;
        for (int index = 0; index < count; index += 2 * Lanes.Count)
        {
            random.StoreNormals(columns.X, index);
            random.StoreNormals(columns.Y, index);
            random.StoreNormals(columns.Z, index);
        }

        for (int index = 0; index < count; index += Lanes.Count)
        {
            (WideVelocity drift, Wide spread) = Choose(random.Uniform());
            columns.Store(index, drift.Plus(spread, columns.LoadVelocities(index)), Lanes.All(1.0 / count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (WideVelocity Drift, Wide Spread) Choose(Wide uniform)
    {
        WideVelocity drift = default;
        Wide spread = default;
        double below = 0;
        foreach (Maxwellian component in _components)
        {
            Wide chosen = Vector256.GreaterThan(uniform, Lanes.All(below));
            drift = (new WideVelocity(component.Drift) & chosen) + (drift & ~chosen);
            spread = Vector256.ConditionalSelect(chosen, Lanes.All(Math.Sqrt(component.Temperature)), spread);
            below += component.Fraction;
        }

        return (drift, spread);
    }

    private static Moments MomentsOf(Maxwellian[] components)
    {
        Velocity drift = components.Aggregate(default(Velocity), (sum, component) => sum + component.Fraction * component.Drift);
        var total = new Moments(1, drift, default, default, 0);
        foreach (var (fraction, own, temperature) in components)
        {
            // A component's raw moments in the mixture's frame are its part of the mixture's central moments.
            var part = new Moments(1, own - drift, SymmetricTensor.Isotropic(temperature), default, 15 * temperature * temperature);
            total = total with
            {
                Pressure = total.Pressure + fraction * part.MomentumFlux,
                HeatFlux = total.HeatFlux + fraction * part.EnergyFlux,
                CentralFourth = total.CentralFourth + fraction * part.RawFourth,
            };
        }

        return total;
    }
}
