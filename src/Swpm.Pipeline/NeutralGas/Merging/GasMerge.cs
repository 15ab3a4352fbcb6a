using Apache.Arrow;
using Swpm.Pipeline.Jobs.Results;
using Swpm.Pipeline.NeutralGas.Tables;
using Swpm.Pipeline.Statistics;

namespace Swpm.Pipeline.NeutralGas.Merging;

/// <summary>Turns a case's moments into its rows of the summary.</summary>
internal sealed class GasMerge(GasCase @case, CaseShards shards) : ICaseMerge
{
    public CaseSummary Summary { get; private set; } = null!;

    public IEnumerable<RecordBatch> RowsOf(Table merged)
    {
        var statistics = new CaseStatistics(@case);
        foreach (RecordBatch batch in shards.Rows(new MomentsTable(@case.Quantities)))
        {
            statistics.Add(batch, shards.Threads);
        }

        Estimate[] estimates = [.. statistics.Estimates()];
        Summary = new GasCaseSummary(@case, estimates)
        {
            ComputeSeconds = shards.ComputeSeconds,
            HeatFluxErrors = @case.Settings.Observe.Reductions
                ? HeatFluxErrors.Of(shards.Rows(ReductionsTable.Instance))
                : null,
        };
        return estimates.Chunk(1 << 15).Select(rows => MergedTables.Summary.Batch(rows));
    }
}
