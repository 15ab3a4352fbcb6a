using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Reduction;

/// <summary>One particle at the group's drift. The gas cools at every reduction.</summary>
internal sealed class MomentumScheme() : ReductionScheme("momentum", particlesPerGroup: 1)
{
    internal override void Replace(
        ParticleRange group,
        in Moments moments,
        ParticleSet survivors,
        ref RandomStream random
    ) => survivors.Add(new Particle(moments.Drift, moments.Weight));
}
