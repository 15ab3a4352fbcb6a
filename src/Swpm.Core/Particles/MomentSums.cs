using Swpm.Core.Numerics;

namespace Swpm.Core.Particles;

/// <summary>Σg, Σg c and Σg c cᵀ about some centre.</summary>
internal readonly record struct LowerTotals(double Weight, Velocity First, SymmetricTensor Second)
{
    /// <summary>The drift, as seen from the centre.</summary>
    public Velocity Offset => 1 / Weight * First;

    public SymmetricTensor Pressure => Second - Weight * SymmetricTensor.Outer(Offset);

    public static LowerTotals operator -(in LowerTotals a, in LowerTotals b) =>
        new(a.Weight - b.Weight, a.First - b.First, a.Second - b.Second);
}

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
    public static Moments Of(ParticleRange particles) =>
        Of(particles, Of(particles, particles.Set.Columns.VelocityAt(particles.Start)).Drift);

    /// <summary>The moments, given a centre that is close to the drift compared with the spread.</summary>
    public static Moments Of(ParticleRange particles, Velocity centre)
    {
        Totals totals = default;
        for (int start = particles.Start; start < particles.End; start += BlockSize)
        {
            ParticleRange block = particles with { Start = start, End = Math.Min(particles.End, start + BlockSize) };
            AddSecond(block, centre, ref totals);
            AddOthers(block, centre, ref totals);
        }

        // The totals are raw moments in the centre's frame. Take away what the lower moments add to each.
        var lower = new LowerTotals(totals.Weight, totals.First, totals.Second);
        var moments = new Moments(lower.Weight, lower.Offset, lower.Pressure, default, 0);
        moments = moments with { HeatFlux = 0.5 * totals.Third - moments.EnergyFlux };
        return moments with { Drift = centre + moments.Drift, CentralFourth = totals.Fourth - moments.RawFourth };
    }

    /// <summary>The lower sums about the origin, in one pass: without a centre they just fit the registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static LowerTotals AboutOrigin(in ParticleRange particles)
    {
        var sums = particles.Sum<Both<FirstSums, SecondSums>>();
        return new(Lanes.Total(sums.A.Weight), sums.A.First.Total(), sums.B.Tensor());
    }

    public static double Weight(ParticleRange particles) => AboutOrigin(particles).Weight;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddSecond(in ParticleRange block, in Velocity centre, ref Totals totals) =>
        totals.Second = block.Sum<SecondSums>(centre).Tensor() + totals.Second;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddOthers(in ParticleRange block, in Velocity centre, ref Totals totals)
    {
        var sums = block.Sum<Both<FirstSums, HigherSums>>(centre);
        totals.Weight += Lanes.Total(sums.A.Weight);
        totals.First += sums.A.First.Total();
        totals.Third += sums.B.Third.Total();
        totals.Fourth += Lanes.Total(sums.B.Fourth);
    }

    private struct Totals
    {
        public double Weight,
            Fourth;
        public Velocity First,
            Third;
        public SymmetricTensor Second;
    }
}
