using System.Diagnostics;
using Swpm.Core;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.Running;

/// <summary>Takes one ensemble through its output and snapshot times.</summary>
internal sealed class EnsembleRun
{
    private readonly Simulation _simulation;
    private readonly Quantity[] _quantities;
    private readonly double[] _outputTimes,
        _snapshotTimes;

    /// <summary>Continues <paramref name="result"/> with a simulation that is in the matching state.</summary>
    public EnsembleRun(Shard shard, Simulation simulation, EnsembleResult result)
    {
        _simulation = simulation;
        _quantities = shard.Case.Quantities;
        _outputTimes = shard.Case.OutputTimes;
        _snapshotTimes = shard.KeepsSnapshotsOf(result.Ensemble) ? shard.Case.Settings.Snapshots.Times! : [];
        Result = result;
        simulation.ReductionObserver = shard.Case.Settings.Observe.Reductions ? result.Reductions.Add : null;
    }

    public EnsembleResult Result { get; }

    public static EnsembleRun Start(Shard shard, Simulation simulation, int ensemble)
    {
        long started = Stopwatch.GetTimestamp();
        simulation.Start(shard.Case.Settings.Seed, ensemble);
        double[] values = new double[shard.Case.OutputTimes.Length * shard.Case.Quantities.Length];
        return new(shard, simulation, new(ensemble, values) { Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds });
    }

    /// <summary>Runs to the end, or returns false once <paramref name="shouldPause"/> has said so.</summary>
    public bool TryFinish(Func<bool> shouldPause)
    {
        long started = Stopwatch.GetTimestamp();
        while (Result.Rows < _outputTimes.Length)
        {
            double output = _outputTimes[Result.Rows];
            double snapshot =
                Result.Snapshots.Count < _snapshotTimes.Length ? _snapshotTimes[Result.Snapshots.Count] : double.MaxValue;
            if (!_simulation.TryAdvanceTo(Math.Min(output, snapshot), shouldPause))
            {
                break;
            }

            if (snapshot <= output)
            {
                Result.Snapshots.Add(Snapshot.Of(snapshot, _simulation.Set));
            }
            else
            {
                AddRow();
            }
        }

        Result.Seconds += Stopwatch.GetElapsedTime(started).TotalSeconds;
        return Result.Rows == _outputTimes.Length;
    }

    private void AddRow()
    {
        Moments moments = _simulation.MeasureMoments();
        if (!double.IsFinite(moments.RawFourth))
        {
            throw new InvalidOperationException(
                $"Ensemble {Result.Ensemble} has no finite moments at t = {_simulation.Time}."
            );
        }

        Span<double> row = Result.Values.AsSpan(Result.Rows++ * _quantities.Length, _quantities.Length);
        for (int column = 0; column < row.Length; column++)
        {
            row[column] = _quantities[column].Measure(_simulation, moments);
        }
    }
}
