using System.ComponentModel;
using Swpm.Core;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Settings;

namespace Swpm.Pipeline.NeutralGas.Settings;

/// <summary>The settings of one case of a neutral gas.</summary>
internal sealed record GasManifest : Manifest, ICheckedSection
{
    [Between(1, Limits.Ensembles), Description("The number of independent realisations, N.")]
    public override required int Ensembles { get; init; }

    [
        Between(2, Limits.Particles),
        Description("The initial particle count of each ensemble, m0. Without it, a file is taken as it is.")
    ]
    public int? Particles { get; init; }

    [Between(1, Limits.ShardSize), Description("Ensembles per shard, and so per output file.")]
    public override int ShardSize { get; init; } = 250;

    [Description("When the moments are measured.")]
    public required TimeSettings Time { get; init; }

    [Description("The velocity distribution at t = 0.")]
    public required InitialSettings Initial { get; init; }

    [Description("The molecules' interaction.")]
    public GasSettings Gas { get; init; } = new MaxwellGasSettings();

    [Description("The particle method.")]
    public MethodSettings Method { get; init; } = new SwpmSettings();

    [JobWide, Description("What is recorded beside the moments.")]
    public ObserveSettings Observe { get; init; } = new();

    [Description("Which particle sets are kept.")]
    public SnapshotSettings Snapshots { get; init; } = new();

    internal override Problem Problem => GasProblem.Instance;

    public void Check(ISectionCheck check)
    {
        if (
            check.AreSound("time", "snapshots")
            && Snapshots.Times?.FirstOrDefault(time => time > Time.End) is > 0 and double late
        )
        {
            check.Refuse("snapshots.times", $"{late} is after the end time, {Time.End}. Remove it, or raise time.end.");
        }

        if (check.AreSound("particles", "initial") && Particles is null && Initial is not FileSettings)
        {
            check.Refuse("particles", "this key is required. Add it.");
        }

        if (check.AreSound("method", "particles", "observe") && Particles is int particles)
        {
            Method.CheckAgainst(this, particles, check);
        }
    }

    /// <summary>Fills in the defaults that depend on other keys, and puts lists in order.</summary>
    public GasManifest Completed(bool measuresBias) =>
        this with
        {
            Gas = Gas.Completed(),
            Observe = Observe with
            {
                Tails = [.. Observe.Tails.Distinct().Order()],
                Bias = Observe.Bias ?? measuresBias,
                Distributions = [.. Observe.Distributions.Distinct().Order(StringComparer.Ordinal)],
                SpeedMoments = [.. Observe.SpeedMoments.Distinct().Order()],
            },
            Snapshots = Snapshots with { Times = [.. (Snapshots.Times ?? [Time.End]).Distinct().Order()] },
        };

    public Method CreateMethod() => Method.Create(this);
}
