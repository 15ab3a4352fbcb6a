using Swpm.Core;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Results;
using Swpm.Pipeline.NeutralGas.Tables;

namespace Swpm.Pipeline.NeutralGas.Running;

/// <summary>Takes ensembles through their output and snapshot times.</summary>
internal sealed class GasSolver(GasCase @case) : ISolver
{
    private readonly Simulation _simulation = @case.CreateSimulation();
    private readonly GasQuantity[] _quantities = @case.Quantities;
    private readonly double[] _outputTimes = @case.OutputTimes;

    public double Progress => _simulation.Time / @case.Settings.Time.End;

    public void Start(int ensemble) => _simulation.Start(@case.Settings.Seed, ensemble);

    public bool TryFinish(EnsembleResult result, Func<bool> shouldPause) => TryFinish((GasResult)result, shouldPause);

    public void Save(BinaryWriter writer) => _simulation.Save(writer);

    public void Restore(BinaryReader reader) => _simulation.Restore(reader);

    private bool TryFinish(GasResult result, Func<bool> shouldPause)
    {
        double[] snapshotTimes = @case.KeepsSnapshotsOf(result.Ensemble) ? @case.Settings.Snapshots.Times! : [];
        _simulation.ReductionObserver = @case.Settings.Observe.Reductions ? result.Reductions.Add : null;
        while (result.Rows < _outputTimes.Length)
        {
            double output = _outputTimes[result.Rows];
            double snapshot =
                result.Snapshots.Count < snapshotTimes.Length ? snapshotTimes[result.Snapshots.Count] : double.MaxValue;
            if (!_simulation.TryAdvanceTo(Math.Min(output, snapshot), shouldPause))
            {
                return false;
            }

            if (snapshot <= output)
            {
                result.Snapshots.Add(Snapshot.Of(snapshot, _simulation.Set));
            }
            else
            {
                AddRow(result);
            }
        }

        return true;
    }

    private void AddRow(GasResult result)
    {
        Moments moments = _simulation.MeasureMoments();
        if (!double.IsFinite(moments.RawFourth))
        {
            throw new InvalidOperationException(
                $"Ensemble {result.Ensemble} has no finite moments at t = {_simulation.Time}."
            );
        }

        Span<double> row = result.Values.AsSpan(result.Rows++ * _quantities.Length, _quantities.Length);
        for (int column = 0; column < row.Length; column++)
        {
            row[column] = _quantities[column].Measure(_simulation, moments);
        }
    }
}
