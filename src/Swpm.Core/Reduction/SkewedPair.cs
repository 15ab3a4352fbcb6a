using Swpm.Core.Particles;

namespace Swpm.Core.Reduction;

/// <summary>The building block of the paper's schemes: Lama, Zweck and Goeckner, Theorem 3.1.</summary>
internal static class SkewedPair
{
    /// <summary>Adds two particles along the unit vector <paramref name="axis"/> with the given moments.</summary>
    public static void Add(
        ParticleSet particles,
        Velocity drift,
        Velocity axis,
        double weight,
        double pressure,
        double heatFlux
    )
    {
        double spread = Math.Sqrt(pressure / weight);
        double skew = Math.Abs(heatFlux) / pressure / spread;
        double gamma = skew + Math.Sqrt(1 + skew * skew);
        double fastWeight = weight / (1 + gamma * gamma);
        if (!(fastWeight > 0))
        {
            // No pressure, or too little beside the weight for a double to hold: both particles sit at the drift.
            particles.Add(new Particle(drift, weight));
            return;
        }

        // The fast particle lies on the side of the heat flux, so that γ ≥ 1.
        Velocity step = Math.CopySign(spread, heatFlux) * axis;
        particles.Add(new Particle(drift + gamma * step, fastWeight));
        particles.Add(new Particle(drift - 1 / gamma * step, weight - fastWeight));
    }
}
