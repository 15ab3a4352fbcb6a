using System.ComponentModel;
using Swpm.Pipeline.Settings;

namespace Swpm.Pipeline.NeutralGas.Settings;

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
