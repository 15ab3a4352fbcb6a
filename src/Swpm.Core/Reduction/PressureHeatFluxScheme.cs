using Swpm.Core.Numerics;
using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Reduction;

/// <summary>Lama, Zweck and Goeckner's scheme: a skewed pair along each principal axis of the pressure.</summary>
internal sealed class PressureHeatFluxScheme() : ReductionScheme("pressure-heat-flux", particlesPerGroup: 6)
{
    /// <summary>A share of a moment's own scale that cannot be told from rounding.</summary>
    private const double Rounding = 1e-14;

    /// <summary>How far out a pair's fast particle may lie, in units of the group's radius √(Σg|c|⁴ ÷ Σg|c|²).</summary>
    private const double FarthestRadii = 16;

    internal override void Replace(ParticleRange group, in Moments moments, ParticleSet survivors, ref RandomStream random)
    {
        double trace = moments.Pressure.Trace;
        if (!(trace > 1e-300 && moments.CentralFourth > 0))
        {
            Momentum.Replace(group, moments, survivors, ref random);
            return;
        }

        Span<Eigenpair> axes = stackalloc Eigenpair[3];
        Eigensystem.Decompose(moments.Pressure, axes);
        double radius = Math.Sqrt(moments.CentralFourth / trace);
        int rank = 0;
        foreach (var (pressure, axis) in axes)
        {
            // The fast particle lies about 2 q̂ ÷ λ from the drift.
            double heatFlux = Math.Abs(axis.Dot(moments.HeatFlux));
            bool counts = pressure > Rounding * trace;
            if (counts ? 2 * heatFlux > FarthestRadii * radius * pressure : heatFlux > Rounding * radius * trace)
            {
                AddObliquePairs(axes, moments, survivors);
                return;
            }

            rank += counts ? 1 : 0;
        }

        foreach (var (pressure, axis) in axes)
        {
            if (pressure > Rounding * trace)
            {
                SkewedPair.Add(survivors, moments.Drift, axis, moments.Weight / rank, pressure, axis.Dot(moments.HeatFlux));
            }
        }
    }

    /// <summary>Three pairs with the same moments for a thin group, whose own axes would throw a particle far out.</summary>
    /// <remarks>
    /// Any vectors aₖ with Σ aₖ aₖᵀ = P serve as axes, with the heat flux written as Σ βₖ aₖ. Turning the scaled principal axes
    /// so that each aₖ takes a third of the largest keeps every particle within a few radii.
    /// </remarks>
    private static void AddObliquePairs(Span<Eigenpair> axes, in Moments moments, ParticleSet survivors)
    {
        axes.Sort(static (a, b) => b.Value.CompareTo(a.Value));
        double third = Math.Sqrt(1.0 / 3),
            half = Math.Sqrt(1.0 / 2),
            sixth = Math.Sqrt(1.0 / 6);
        ReadOnlySpan<double> rotation = [third, half, sixth, third, -half, sixth, third, 0, -2 * sixth];
        for (int pair = 0; pair < 3; pair++)
        {
            Velocity oblique = default;
            double beta = 0;
            for (int principal = 0; principal < 3; principal++)
            {
                var (pressure, axis) = axes[principal];
                double root = Math.Sqrt(Math.Max(pressure, Rounding * moments.Pressure.Trace));
                oblique += rotation[3 * pair + principal] * root * axis;
                beta += rotation[3 * pair + principal] * axis.Dot(moments.HeatFlux) / root;
            }

            double length = oblique.Length;
            SkewedPair.Add(
                survivors,
                moments.Drift,
                1 / length * oblique,
                moments.Weight / 3,
                length * length,
                beta * length
            );
        }
    }
}
