using Apache.Arrow;
using Swpm.Core;
using Swpm.Pipeline.Statistics;

namespace Swpm.Pipeline.NeutralGas.Merging;

/// <summary>Running statistics of one case, by output time and quantity. Its size does not depend on the ensembles.</summary>
/// <remarks>Rows arrive in the order of the ensembles, so the result is the same bit for bit for any shard size.</remarks>
internal sealed class CaseStatistics
{
    private readonly GasCase _case;
    private readonly Quantity[] _quantities;
    private readonly RunningColumns[] _byQuantity;

    public CaseStatistics(GasCase @case, Quantity[] quantities)
    {
        _case = @case;
        _quantities = quantities;
        _byQuantity = [.. _quantities.Select(_ => new RunningColumns(@case.OutputTimes.Length))];
    }

    public long Ensembles => _byQuantity[0].Count;

    /// <summary>Takes in a batch of their table, which holds whole ensembles.</summary>
    public void Add(RecordBatch batch, int threads) =>
        Parallel.For(0, _quantities.Length, new() { MaxDegreeOfParallelism = threads }, index =>
        {
            IArrowArray column = batch.Column(_quantities[index].Name);
            if (column is Int64Array counts)
            {
                _byQuantity[index].Push(counts.Values);
            }
            else
            {
                _byQuantity[index].Push(((DoubleArray)column).Values);
            }
        });

    /// <summary>From which output on a reduction has moved some ensemble's particles. It may be past the last.</summary>
    public int FirstOutputAfterAMove()
    {
        RunningColumns reductions = _byQuantity[_quantities.Index().First(entry => entry.Item.Name == "reductions").Index];
        bool movesParticles = _case.Settings.CreateMethod() is SwpmMethod { Reduction.MovesParticles: true };
        return _case.OutputTimes.Where((_, output) => !movesParticles || !(reductions[output].Maximum > 0)).Count();
    }

    public IEnumerable<Estimate> Estimates(int movedFrom)
    {
        var exact = new ExactValues(_case);
        double? quantile = Ensembles > 1 ? Quantiles.TwoSided(_case.Settings.Statistics, Ensembles) : null;
        foreach (var (output, time) in _case.OutputTimes.Index().Where(_ => Ensembles > 0))
        {
            foreach (var (index, quantity) in _quantities.Index())
            {
                SampleStatistics sample = _byQuantity[index][output];
                double rounding = exact.Rounding(quantity, sample.Mean);
                Doubt doubt = Reliability.Judge(quantity, sample, rounding, wereParticlesMoved: output >= movedFrom);
                yield return new(_case.Id, time, quantity, Ensembles, sample.Mean)
                {
                    Deviation = Ensembles > 1 ? sample.StandardDeviation : null,
                    HalfWidth =
                        doubt == Doubt.NeverReached ? null : quantile * sample.StandardDeviation / Math.Sqrt(Ensembles),
                    Exact = exact.Of(quantity, time),
                    Rounding = rounding,
                    Doubt = doubt,
                };
            }
        }
    }
}
