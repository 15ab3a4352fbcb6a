using Swpm.Core.Particles;

namespace Swpm.Core.Reduction;

/// <summary>Particles that are close in velocity. Drift and pressure are good to six digits, which is enough to cut by.</summary>
internal readonly struct Group
{
    /// <summary>A difference that is smaller than this share of its source has lost too many digits.</summary>
    private const double Cancellation = 1e-9;

    public readonly ParticleRange Particles;
    public readonly Velocity Drift;
    public readonly SymmetricTensor Pressure;

    // The sums about the origin, and the size of the summed group from which they were derived, which scales their rounding.
    private readonly LowerTotals _totals;
    private readonly double _sourceWeight,
        _sourceEnergy;

    private Group(in ParticleRange particles, in LowerTotals totals, double sourceWeight, double sourceEnergy)
    {
        (Particles, Drift, Pressure) = (particles, totals.Offset, totals.Pressure);
        (_totals, _sourceWeight, _sourceEnergy) = (totals, sourceWeight, sourceEnergy);
        double noise = Cancellation * (sourceEnergy + sourceWeight * Drift.LengthSquared);
        if (!(totals.Weight > Cancellation * sourceWeight && Pressure.Trace > noise))
        {
            Moments moments = MomentSums.Of(particles);
            (Drift, Pressure) = (moments.Drift, moments.Pressure);
            (_totals, _sourceWeight, _sourceEnergy) = (
                new(moments.Weight, moments.Momentum, moments.MomentumFlux),
                moments.Weight,
                moments.Energy
            );
        }
    }

    /// <summary>The square of ϱ √(3T).</summary>
    public double Width => _totals.Weight * Pressure.Trace;

    public static Group Of(in ParticleRange particles)
    {
        LowerTotals totals = MomentSums.AboutOrigin(particles);
        return new(particles, totals, totals.Weight, totals.Second.Trace);
    }

    /// <summary>The group of the <paramref name="rest"/> of the particles, by difference, which saves summing them.</summary>
    public Group Without(in Group part, in ParticleRange rest) =>
        new(rest, _totals - part._totals, _sourceWeight, _sourceEnergy);
}
