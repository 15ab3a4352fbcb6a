using System.ComponentModel;

namespace Swpm.Pipeline.Jobs.Settings;

internal sealed record TimeSettings
{
    [
        Between(1e-30, 1e30),
        Description("The end time: in mean collision times for the maxwell gas, and in seconds for a vss gas.")
    ]
    public required double End { get; init; }

    [Between(1, Limits.Outputs), Description("The number of equal intervals. With t = 0 there is one more row.")]
    public int Outputs { get; init; } = 30;

    /// <summary>The output times, rounded to 15 digits so that a user's <c>time = 0.3</c> finds its row.</summary>
    public double[] OutputTimes() =>
        [.. Enumerable.Range(0, Outputs).Select(output => double.Parse((End * output / Outputs).ToString("G15"))), End];
}

internal sealed record ObserveSettings
{
    [
        Between(0, Limits.Speed),
        Items(0, Limits.Tails),
        Description("Speeds R. Each gives the weight with |v − V| > R, V being the initial drift.")
    ]
    public double[] Tails { get; init; } = [];

    [Description("Whether each reduction and its heat flux errors are written to the reductions table.")]
    public bool Reductions { get; init; }
}

internal sealed record SnapshotSettings
{
    [
        Between(0, 1e30),
        Items(0, Limits.Outputs + 1),
        Description("When particles are written. The default is the end time.")
    ]
    public double[]? Times { get; init; }

    [Between(0, Limits.ShardSize), Description("How many ensembles of each shard, from its first, are written.")]
    public int PerShard { get; init; } = 1;
}

internal sealed record StatisticsSettings
{
    [Between(0.5, 0.999999999), Description("The confidence level, as a fraction.")]
    public double Confidence { get; init; } = 0.999;

    [OneOf("student", "normal"), Description("Student's t, or the normal z-score that the paper uses.")]
    public string Interval { get; init; } = "student";
}
