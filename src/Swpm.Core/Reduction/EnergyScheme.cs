using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Reduction;

/// <summary>Rjasanow and Wagner's symmetric pair along a random axis.</summary>
internal sealed class EnergyScheme() : ReductionScheme("energy", particlesPerGroup: 2)
{
    internal override void Replace(
        ParticleRange group,
        in Moments moments,
        ParticleSet survivors,
        ref RandomStream random
    ) =>
        SkewedPair.Add(
            survivors,
            moments.Drift,
            random.Direction()[0],
            moments.Weight,
            moments.Pressure.Trace,
            heatFlux: 0
        );
}
