using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Reduction;

/// <summary>Rjasanow and Wagner's skewed pair along the central heat flux.</summary>
internal sealed class EnergyHeatFluxScheme() : ReductionScheme("energy-heat-flux", particlesPerGroup: 2)
{
    internal override void Replace(ParticleRange group, in Moments moments, ParticleSet survivors, ref RandomStream random)
    {
        // Per unit weight, since the square of a tail group's flux can underflow.
        Velocity flux = 1 / moments.Weight * moments.HeatFlux;
        double size = flux.Length;
        Velocity axis = size > 1e-150 ? 1 / size * flux : random.Direction()[0];
        SkewedPair.Add(survivors, moments.Drift, axis, moments.Weight, moments.Pressure.Trace, moments.Weight * size);
    }
}
