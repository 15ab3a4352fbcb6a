using Swpm.Core;
using Swpm.Pipeline.Statistics;

namespace Swpm.Pipeline.Electrons.Steady;

/// <summary>
/// What the two-term approximation gives for a steady case. Its diffusion coefficient is the transverse one.
/// </summary>
internal static class TwoTermValues
{
    public static Dictionary<Quantity, double> Of(SteadyCase @case)
    {
        TwoTermSolution solution = TwoTermSolution.Solve(@case.Gas, Math.Abs(@case.Townsend));
        (SwarmQuantity Quantity, double Value)[] values =
        [
            (SwarmQuantity.MeanEnergy, solution.MeanEnergy),
            (SwarmQuantity.Drift, Math.Sign(@case.Townsend) * solution.DriftVelocity),
            (SwarmQuantity.Mobility, solution.Mobility),
            (SwarmQuantity.DiffusionT, solution.Diffusion),
            (SwarmQuantity.Ionization, solution.IonizationRate),
            (SwarmQuantity.Attachment, solution.AttachmentRate),
            (SwarmQuantity.Alpha, solution.IonizationRate / solution.DriftVelocity),
            (SwarmQuantity.Eta, solution.AttachmentRate / solution.DriftVelocity),
            .. @case
                .Measured.Where(each => each.Process is not null)
                .Select(each => (each, solution.RateOf(each.Process!))),
        ];
        return values
            .Where(each => double.IsFinite(each.Value))
            .ToDictionary(each => (Quantity)each.Quantity, each => each.Value);
    }
}
