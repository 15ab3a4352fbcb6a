using Apache.Arrow;
using Swpm.Pipeline.Jobs;

namespace Swpm.Pipeline.Tables;

/// <summary>A table with one file per shard, whose rows come from the ensembles in order.</summary>
internal abstract class ShardTable(Table table)
{
    /// <summary>
    /// The most rows in a batch, and so in a Parquet row group. It bounds the memory of writing and of merging.
    /// </summary>
    protected const int BatchRows = 32_768;

    public Table Table => table;

    public string Name => table.Name;

    /// <summary>The tables that each shard of the case has.</summary>
    public static IReadOnlyList<ShardTable> Of(Case @case) =>
        [
            .. @case.HasSnapshots ? [ParticlesTable.Instance] : (ShardTable[])[],
            .. @case.Settings.Observe.Reductions ? [ReductionsTable.Instance] : (ShardTable[])[],
            new MomentsTable(@case.Quantities),
        ];

    /// <summary>The rows of the results. A batch is valid only until the next is asked for.</summary>
    public abstract IEnumerable<RecordBatch> Batches(Case @case, IEnumerable<EnsembleResult> results);
}
