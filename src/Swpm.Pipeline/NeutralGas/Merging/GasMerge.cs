using Apache.Arrow;
using Swpm.Pipeline.Jobs.Results;
using Swpm.Pipeline.NeutralGas.Tables;
using Swpm.Pipeline.Statistics;

namespace Swpm.Pipeline.NeutralGas.Merging;

/// <summary>Turns a case's shards into its rows of the summary, and then of the distributions.</summary>
internal sealed class GasMerge(GasCase @case, CaseShards shards) : ICaseMerge
{
    private GasCaseSummary _summary = null!;

    /// <summary>The first output by which some ensemble's particles have been moved by a reduction.</summary>
    private int _movedFrom;

    public CaseSummary Summary => _summary;

    public IEnumerable<RecordBatch> RowsOf(Table merged) =>
        merged == MergedTables.Summary ? SummaryRows() : DistributionRows();

    private IEnumerable<RecordBatch> SummaryRows()
    {
        var statistics = new CaseStatistics(@case, @case.Quantities);
        using BiasStatistics? bias = @case.Companions is null
            ? null
            : new(@case, shards.Rows(MomentsTable.OfCompanions(@case)));
        foreach (RecordBatch batch in shards.Rows(MomentsTable.Of(@case.Quantities)))
        {
            statistics.Add(batch, shards.Threads);
            bias?.Add(batch);
        }

        _movedFrom = statistics.FirstOutputAfterAMove();
        Estimate[] estimates =
        [
            .. statistics
                .Estimates(_movedFrom)
                .Select((estimate, row) => bias?.Correct(estimate, row / @case.Quantities.Length) ?? estimate),
        ];
        _summary = new(@case, estimates)
        {
            ComputeSeconds = shards.ComputeSeconds,
            HeatFluxErrors = @case.Settings.Observe.Reductions
                ? HeatFluxErrors.Of(shards.Rows(ReductionsTable.Instance))
                : null,
        };
        return estimates.Chunk(1 << 15).Select(rows => MergedTables.Summary.Batch(rows));
    }

    private IEnumerable<RecordBatch> DistributionRows()
    {
        var statistics = new CaseStatistics(@case, @case.BinQuantities);
        foreach (RecordBatch batch in shards.Rows(MomentsTable.OfBins(@case)))
        {
            statistics.Add(batch, shards.Threads);
        }

        // A figure shows the start, the end, and times between them that grow apart as the relaxation slows.
        double[] times = @case.OutputTimes;
        HashSet<double> drawn =
        [
            .. new[] { 0, 0.1, 0.3, 1 }.Select(share => times[(int)Math.Ceiling(share * (times.Length - 1))]),
        ];
        _summary.Distributions.Clear();
        return DistributionTable.Batches(
            statistics
                .Estimates(_movedFrom)
                .Select(estimate =>
                {
                    var quantity = (BinQuantity)estimate.Quantity;
                    var bin = new Bin(
                        quantity.From,
                        quantity.To,
                        estimate with
                        {
                            Quantity = quantity with { Name = quantity.Bins.Name() },
                        }
                    );
                    if (@case.Id < CaseSummary.CasesWithSeries && drawn.Contains(estimate.Time))
                    {
                        _summary.Distributions.Add(bin);
                    }

                    return bin;
                })
        );
    }
}
