using Apache.Arrow;

namespace Swpm.Pipeline.Jobs.Results;

/// <summary>A table with one file per shard, whose rows come from the ensembles in order.</summary>
internal abstract class ShardTable(Table table)
{
    /// <summary>
    /// The most rows in a batch, and so in a Parquet row group. It bounds the memory of writing and of merging.
    /// </summary>
    protected const int BatchRows = 32_768;

    public Table Table => table;

    public string Name => table.Name;

    /// <summary>Whether its rows come from <see cref="EnsembleResult.Values"/> alone, so that no snapshot need be read back.</summary>
    public virtual bool NeedsOnlyValues => false;

    /// <summary>Whether an ensemble has rows here. The others need not be read back from a checkpoint.</summary>
    public virtual bool HasRowsOf(Case @case, int ensemble) => true;

    /// <summary>The rows of the results. A batch is valid only until the next is asked for.</summary>
    public abstract IEnumerable<RecordBatch> Batches(Case @case, IEnumerable<EnsembleResult> results);
}
