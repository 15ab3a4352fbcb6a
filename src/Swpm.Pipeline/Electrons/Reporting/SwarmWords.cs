using Swpm.Pipeline.Statistics;

namespace Swpm.Pipeline.Electrons.Reporting;

/// <summary>How an estimate of electrons is put into words, the same in the terminal and in the report.</summary>
internal static class SwarmWords
{
    public const string Legend = "Each value has its interval in per cent. One with * is not reliable.";

    public static string Label(Estimate estimate) => ((SwarmQuantity)estimate.Quantity).Label;

    public static string Value(Estimate estimate) =>
        estimate switch
        {
            { Doubt: Doubt.Overflowed } => "unknown",
            { Doubt: Doubt.OutOfReach } => "out of reach",
            { Mean: 0, IsReliable: true } => "0",
            _ => estimate.Interval(),
        };

    /// <summary>For a table with a row for each case.</summary>
    public static string Brief(Estimate estimate) =>
        (
            estimate is { Mean: not 0, HalfWidth: double halfWidth, Doubt: not Doubt.OutOfReach }
                ? $"{Number(estimate.Mean)} ±{100 * halfWidth / Math.Abs(estimate.Mean):0.00}%"
                : Value(estimate)
        ) + (estimate.IsReliable ? "" : " *");

    public static string Number(double value) =>
        value.ToString(
            Math.Abs(value) switch
            {
                0 => "0",
                >= 0.01 and < 1000 => $"F{3 - (int)Math.Floor(Math.Log10(Math.Abs(value)))}",
                _ => "0.000e0",
            }
        );

    public static string Trust(Estimate estimate) =>
        estimate.Doubt switch
        {
            Doubt.None => "reliable",
            Doubt.TooFewEnsembles => "not reliable: too few ensembles",
            Doubt.NeverReached => "not reliable: never reached",
            Doubt.OutOfReach => "not reliable: out of reach",
            Doubt.NotSettled => "not reliable: not settled",
            Doubt.NoisyDivisor => "not reliable: uncertain drift",
            Doubt.Overflowed => "not reliable: overflowed",
            _ => "not reliable: carried by a few",
        };
}
