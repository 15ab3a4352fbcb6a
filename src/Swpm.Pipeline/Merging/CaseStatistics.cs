using Apache.Arrow;
using MathNet.Numerics.Statistics;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.Merging;

/// <summary>Running statistics of one case, by output time and quantity. Its size does not depend on the ensembles.</summary>
/// <remarks>Rows arrive in the order of the ensembles, so the result is the same bit for bit for any shard size.</remarks>
internal sealed class CaseStatistics
{
    private const int FewestEnsembles = 10;

    private readonly Case _case;
    private readonly IReadOnlyList<Quantity> _quantities;
    private readonly RunningStatistics[][] _byQuantity;

    public CaseStatistics(Case @case)
    {
        _case = @case;
        _quantities = Quantity.Of(@case.Settings.Observe);
        _byQuantity = [.. _quantities.Select(_ => @case.OutputTimes.Select(_ => new RunningStatistics()).ToArray())];
    }

    public long Ensembles => _byQuantity[0][0].Count;

    /// <summary>Takes in a batch of the moments table, which holds whole ensembles.</summary>
    public void Add(RecordBatch batch)
    {
        foreach (var (index, quantity) in _quantities.Index())
        {
            IArrowArray column = batch.Column(quantity.Name);
            if (column is Int64Array counts)
            {
                Push(counts.Values, _byQuantity[index]);
            }
            else
            {
                Push(((DoubleArray)column).Values, _byQuantity[index]);
            }
        }
    }

    public IEnumerable<Estimate> Estimates()
    {
        var exact = new ExactValues(_case);
        double? quantile = Ensembles > 1 ? Quantiles.TwoSided(_case.Settings.Statistics, Ensembles) : null;
        return from output in _case.OutputTimes.Index()
               where Ensembles > 0
               from quantity in _quantities.Index()
               let statistics = _byQuantity[quantity.Index][output.Index]
               select new Estimate(_case.Id, output.Item, quantity.Item, Ensembles, statistics.Mean)
               {
                   Deviation = Ensembles > 1 ? statistics.StandardDeviation : null,
                   HalfWidth = quantile * statistics.StandardDeviation / Math.Sqrt(Ensembles),
                   Exact = exact.Of(quantity.Item, output.Item),
                   Rounding = exact.Rounding(quantity.Item),
                   Doubt = Ensembles < FewestEnsembles ? Doubt.TooFewEnsembles : Doubt.None,
               };
    }

    private static void Push<T>(ReadOnlySpan<T> values, RunningStatistics[] byTime)
        where T : System.Numerics.INumber<T>
    {
        for (int start = 0; start < values.Length; start += byTime.Length)
        {
            for (int output = 0; output < byTime.Length; output++)
            {
                byTime[output].Push(double.CreateTruncating(values[start + output]));
            }
        }
    }
}
