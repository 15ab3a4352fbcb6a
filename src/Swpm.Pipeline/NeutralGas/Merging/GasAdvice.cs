using Swpm.Pipeline.Statistics;

namespace Swpm.Pipeline.NeutralGas.Merging;

/// <summary>What to change in a neutral gas's job when an interval cannot be trusted.</summary>
internal static class GasAdvice
{
    public static string? Advice(this Doubt doubt) =>
        doubt switch
        {
            Doubt.TooFewEnsembles => Reliability.TooFewAdvice,
            Doubt.NeverReached =>
                "No particle reached a tail, which does not make it 0. Use method.kind=importance; with that, "
                    + "raise particles or method.strength.",
            Doubt.CarriedByFew => "A mean rests on a few ensembles, so its interval may be too narrow. "
                + "Raise ensembles or particles; for a tail, use method.kind=importance.",
            Doubt.BiasedByReduction =>
                "This reduction moves particles, which biases tails and high moments far beyond their intervals. "
                    + "Use method.kind=importance or method.reduction=balanced.",
            _ => null,
        };
}
