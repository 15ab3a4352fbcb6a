using System.ComponentModel;

namespace Swpm.Pipeline.Settings;

internal sealed record TimeSettings
{
    [
        Between(1e-30, 1e30),
        Description("The end time: in mean collision times for the maxwell gas, and in seconds otherwise.")
    ]
    public required double End { get; init; }

    [Between(1, Limits.Outputs), Description("The number of equal intervals. With t = 0 there is one more row.")]
    public int Outputs { get; init; } = 30;

    /// <summary>The output times, rounded to 15 digits so that a user's <c>time = 0.3</c> finds its row.</summary>
    public double[] OutputTimes() =>
        [.. Enumerable.Range(0, Outputs).Select(output => double.Parse((End * output / Outputs).ToString("G15"))), End];
}
