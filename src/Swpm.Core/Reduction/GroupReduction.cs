using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Reduction;

/// <summary>The paper's reduction: divide the particles into groups, then replace each group by a scheme.</summary>
internal sealed class GroupReduction(ReductionScheme scheme, int capacity, int target) : IReduction
{
    private readonly Grouping _grouping = new(capacity);
    private readonly ParticleSet _survivors = new(target, isTagged: !scheme.MovesParticles);

    public ReductionOutcome Reduce(ParticleSet particles, ref RandomStream random, bool measureErrors)
    {
        ReadOnlySpan<Cluster> groups = _grouping.Divide(
            particles,
            target / scheme.ParticlesPerGroup,
            scheme.ParticlesPerGroup
        );
        MeanError central = default,
            raw = default;
        _survivors.Count = 0;
        foreach (Cluster group in groups)
        {
            if (group.Particles.Count <= scheme.ParticlesPerGroup)
            {
                _survivors.Add(group.Particles);
                continue;
            }

            int first = _survivors.Count;
            Moments before = MomentSums.Of(group.Particles, group.Centre);
            scheme.Replace(group.Particles, before, _survivors, ref random);
            if (measureErrors)
            {
                Moments after = MomentSums.Of(_survivors.All with { Start = first });
                central.Add(before.HeatFlux, after.HeatFlux);
                raw.Add(before.EnergyFlux, after.EnergyFlux);
            }
        }

        particles.Count = 0;
        particles.Add(_survivors.All);
        return new(groups.Length, central.Mean, raw.Mean);
    }

    private struct MeanError
    {
        private double _sum;
        private int _count;

        public readonly double? Mean => _count > 0 ? _sum / _count : null;

        public void Add(Velocity before, Velocity after)
        {
            if (before.Length > 0)
            {
                _sum += (after - before).Length / before.Length;
                _count++;
            }
        }
    }
}
