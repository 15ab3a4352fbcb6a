using Apache.Arrow;
using Apache.Arrow.Types;
using Swpm.Pipeline.Statistics;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.Jobs.Results;

/// <summary>The share of the weight in one bin of a variable, over the ensembles. Its quantity is the variable.</summary>
internal sealed record Bin(double From, double To, Estimate Share);

/// <summary>The merged table of distributions, for any kind of problem.</summary>
internal static class DistributionTable
{
    public static Table<Bin> Definition { get; } =
        new(
            "distribution",
            "case, time, variable and bin",
            [
                (Column.CaseId, row => row.Share.CaseId),
                (new("time", DoubleType.Default, "The time; null in a steady state", true), row =>
                    double.IsFinite(row.Share.Time) ? row.Share.Time : null
                ),
                (new("variable", StringType.Default, "What the bins divide; energy is in eV"), row => row.Share.Quantity.Name),
                (new("bin_from", DoubleType.Default, "Where the bin begins"), row => row.From),
                (new("bin_to", DoubleType.Default, "Where it ends"), row => row.To),
                (new("mean", DoubleType.Default, "The share of the weight in the bin"), row => row.Share.Mean),
                (new("ci", DoubleType.Default, "The half-width of the confidence interval; null where there is none", true), row =>
                    row.Share.HalfWidth
                ),
                (new("exact", DoubleType.Default, "The closed form; null where none exists", true), row => row.Share.Exact),
                (new("reliable", BooleanType.Default, "False where the interval cannot be trusted"), row => row.Share.IsReliable),
            ]
        );

    public static IEnumerable<RecordBatch> Batches(IEnumerable<Bin> bins) =>
        bins.Chunk(1 << 15).Select(rows => Definition.Batch(rows));
}
