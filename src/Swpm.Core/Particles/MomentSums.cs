using Swpm.Core.Numerics;

namespace Swpm.Core.Particles;

/// <summary>Measures the moments of particles.</summary>
/// <remarks>
/// The sums are taken about a centre near the drift, so a drift far above the spread costs no digits. They are split in two
/// passes because all fourteen do not fit AVX2's registers.
/// </remarks>
internal static class MomentSums
{
    // Both passes over a block run from the first-level cache, and adding up blocks keeps long sums accurate.
    private const int BlockSize = 768;

    /// <summary>The moments, with no guess at the drift.</summary>
    public static Moments Of(ParticleRange particles)
    {
        Velocity first = particles.Set.Columns.VelocityAt(particles.Start);
        return Of(particles, UpToPressure(particles, first).Drift);
    }

    /// <summary>The moments, given a centre that is close to the drift compared with the spread.</summary>
    public static Moments Of(ParticleRange particles, Velocity centre) => Measure(particles, centre, withHigher: true);

    /// <summary>Weight, drift and pressure alone. The higher moments of the result mean nothing.</summary>
    public static Moments UpToPressure(ParticleRange particles, Velocity centre) => Measure(particles, centre, withHigher: false);

    private static Moments Measure(ParticleRange particles, Velocity centre, bool withHigher)
    {
        Totals totals = default;
        for (int start = particles.Start; start < particles.End; start += BlockSize)
        {
            ParticleRange block = particles with { Start = start, End = Math.Min(particles.End, start + BlockSize) };
            AddLower(block, centre, ref totals);
            if (withHigher)
            {
                AddHigher(block, centre, ref totals);
            }
        }

        // The totals are raw moments in the centre's frame. Take away what the lower moments add to each.
        Velocity offset = 1 / totals.Weight * totals.First;
        var moments = new Moments(totals.Weight, offset, totals.Second - totals.Weight * SymmetricTensor.Outer(offset), default, 0);
        if (withHigher)
        {
            moments = moments with { HeatFlux = 0.5 * totals.Third - moments.EnergyFlux };
            moments = moments with { CentralFourth = totals.Fourth - moments.RawFourth };
        }

        return moments with { Drift = centre + offset };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddLower(in ParticleRange block, in Velocity centre, ref Totals totals)
    {
        LowerSums sums = block.Sum<LowerSums>(centre);
        Velocity diagonal = sums.Diagonal.Total(), mixed = sums.Mixed.Total();
        totals.Weight += Lanes.Total(sums.Weight);
        totals.First += sums.First.Total();
        totals.Second += new SymmetricTensor(diagonal.X, diagonal.Y, diagonal.Z, mixed.X, mixed.Y, mixed.Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddHigher(in ParticleRange block, in Velocity centre, ref Totals totals)
    {
        HigherSums sums = block.Sum<HigherSums>(centre);
        totals.Third += sums.Third.Total();
        totals.Fourth += Lanes.Total(sums.Fourth);
    }

    private struct Totals
    {
        public double Weight, Fourth;
        public Velocity First, Third;
        public SymmetricTensor Second;
    }

    private struct LowerSums : IParticleSum
    {
        public Wide Weight;
        public WideVelocity First, Diagonal, Mixed;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Wide weight, WideVelocity offset)
        {
            var (x, y, z) = offset;
            WideVelocity flow = weight * offset;
            Weight += weight;
            First += flow;
            Diagonal = new(Lanes.Fma(flow.X, x, Diagonal.X), Lanes.Fma(flow.Y, y, Diagonal.Y), Lanes.Fma(flow.Z, z, Diagonal.Z));
            Mixed = new(Lanes.Fma(flow.X, y, Mixed.X), Lanes.Fma(flow.X, z, Mixed.Y), Lanes.Fma(flow.Y, z, Mixed.Z));
        }
    }

    private struct HigherSums : IParticleSum
    {
        public WideVelocity Third;
        public Wide Fourth;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Wide weight, WideVelocity offset)
        {
            Wide square = offset.Dot(offset), energy = weight * square;
            Third = Third.Plus(energy, offset);
            Fourth = Lanes.Fma(energy, square, Fourth);
        }
    }
}
