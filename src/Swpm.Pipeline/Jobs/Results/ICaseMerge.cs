using Apache.Arrow;

namespace Swpm.Pipeline.Jobs.Results;

/// <summary>What a merge has of one case.</summary>
/// <param name="Rows">Reads a table's rows in the order of the ensembles. A batch is valid until the next is asked for.</param>
/// <param name="ComputeSeconds">The time that those ensembles took.</param>
/// <param name="Threads">How many threads the merge may use.</param>
internal sealed record CaseShards(Func<ShardTable, IEnumerable<RecordBatch>> Rows, double ComputeSeconds, int Threads);

/// <summary>Turns one case's shards into its rows of the merged tables. It holds on to no more than its summary.</summary>
internal interface ICaseMerge
{
    /// <summary>It is ready once the rows of every table have been read.</summary>
    CaseSummary Summary { get; }

    IEnumerable<RecordBatch> RowsOf(Table merged);
}
