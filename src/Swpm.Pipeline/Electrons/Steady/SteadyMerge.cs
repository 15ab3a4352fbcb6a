using Apache.Arrow;
using Swpm.Core.Electrons;
using Swpm.Pipeline.Electrons.Merging;
using Swpm.Pipeline.Electrons.Tables;
using Swpm.Pipeline.Jobs.Results;
using Swpm.Pipeline.Statistics;
using Array = System.Array;

namespace Swpm.Pipeline.Electrons.Steady;

/// <summary>Turns a steady case's shards into its rows of the swarm and distribution tables.</summary>
internal sealed class SteadyMerge(SteadyCase @case, CaseShards shards) : ICaseMerge
{
    private const double Steady = double.PositiveInfinity;

    private SwarmCaseSummary _summary = null!;

    /// <summary>The quantities before the rates of single processes.</summary>
    public static IReadOnlyList<SwarmQuantity> Order { get; } =
    [
        SwarmQuantity.MeanEnergy,
        SwarmQuantity.Drift,
        SwarmQuantity.BulkDrift,
        SwarmQuantity.Mobility,
        SwarmQuantity.DiffusionL,
        SwarmQuantity.DiffusionT,
        SwarmQuantity.BulkDiffusionL,
        SwarmQuantity.BulkDiffusionT,
        SwarmQuantity.Ionization,
        SwarmQuantity.Attachment,
        SwarmQuantity.Alpha,
        SwarmQuantity.Eta,
    ];

    public CaseSummary Summary => _summary;

    public IEnumerable<RecordBatch> RowsOf(Table merged) =>
        merged == SwarmTable.Definition ? SwarmRows() : DistributionRows();

    private static double[] Change(double[] earlier, double[] later) =>
        [.. later.Zip(earlier, (one, other) => one - other)];

    private RecordBatch[] SwarmRows()
    {
        Estimate[] estimates = Estimates();
        _summary = new(@case, estimates, [Steady])
        {
            ComputeSeconds = shards.ComputeSeconds,
            TwoTerm = TwoTermValues.Of(@case),
        };
        return estimates.Length == 0
            ? []
            : [SwarmTable.Definition.Batch([.. estimates.Select(estimate => (_summary, estimate))])];
    }

    private IEnumerable<RecordBatch> DistributionRows()
    {
        var statistics = new BinStatistics(@case, [Steady]);
        string[] names =
        [
            BinColumns.From.Name,
            BinColumns.To.Name,
            BinColumns.Share.Name,
            SteadyTables.Earlier,
            SteadyTables.Later,
        ];
        foreach (double[][] columns in SteadyTables.Bins.Read(shards, names))
        {
            statistics.Add(columns[0], columns[1], columns[2], Change(columns[3], columns[4]));
        }

        return DistributionTable.Batches(_summary.Noting(statistics.Distributions()));
    }

    private Estimate[] Estimates()
    {
        int count = @case.Measured.Length;
        RunningColumns values = new(count),
            changes = new(count);
        foreach (
            double[][] columns in SteadyTables.Coefficients.Read(
                shards,
                SteadyTables.Value,
                SteadyTables.Earlier,
                SteadyTables.Later
            )
        )
        {
            if (columns[0].Length != count + 1)
            {
                throw new InputException(
                    $"The shards of case {@case.Id} come from a release of swpm that found other processes in its gas. "
                        + "Run the job again with another --out."
                );
            }

            values.Push(columns[0].AsSpan(..count));
            changes.Push(Change(columns[1], columns[2]).AsSpan(..count));
        }

        var estimator = new SwarmEstimator(@case);
        return values.Count == 0
            ? []
            : WithRatios(
                [
                    .. @case.Measured.Select(
                        (quantity, index) => estimator.Of(quantity, Steady, values[index], changes[index])
                    ),
                ],
                estimator
            );
    }

    private Estimate[] WithRatios(Estimate[] measured, SwarmEstimator estimator)
    {
        int drift = Array.IndexOf(@case.Measured, SwarmQuantity.Drift);
        int[] rates =
        [
            Array.IndexOf(@case.Measured, SwarmQuantity.Ionization),
            Array.IndexOf(@case.Measured, SwarmQuantity.Attachment),
        ];

        // A second pass, since the residuals need the means.
        var residuals = new RunningColumns(rates.Length);
        foreach (
            double[] values in SteadyTables.Coefficients.Read(shards, SteadyTables.Value).Select(columns => columns[0])
        )
        {
            residuals.Push(
                Array.ConvertAll(rates, rate => values[rate] - values[drift] * measured[rate].Mean / measured[drift].Mean)
            );
        }

        double field = @case.Townsend * Electron.Townsend;
        Estimate[] all =
        [
            .. measured,
            measured[drift] with
            {
                Quantity = SwarmQuantity.Mobility,
                Mean = measured[drift].Mean / field,
                Deviation = measured[drift].Deviation / Math.Abs(field),
                HalfWidth = measured[drift].HalfWidth / Math.Abs(field),
            },
            estimator.Ratio(SwarmQuantity.Alpha, measured[rates[0]], measured[drift], residuals[0]),
            estimator.Ratio(SwarmQuantity.Eta, measured[rates[1]], measured[drift], residuals[1]),
        ];
        return
        [
            .. Order.Select(quantity => all.First(each => each.Quantity == quantity)),
            .. all.Where(each => !each.IsHeadline()),
        ];
    }
}
