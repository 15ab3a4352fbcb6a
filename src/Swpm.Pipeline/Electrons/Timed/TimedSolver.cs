using Swpm.Core;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Results;

namespace Swpm.Pipeline.Electrons.Timed;

/// <summary>Takes ensembles of electrons through their output times.</summary>
internal sealed class TimedSolver(TimedCase @case, TransientSwarm swarm) : ISolver
{
    private const double LeastWeight = 1e-300;

    public static IReadOnlyList<(SwarmQuantity Quantity, Func<SwarmState, double> Read)> States { get; } =
    [
        (SwarmQuantity.MeanEnergy, state => state.MeanEnergy),
        (SwarmQuantity.Drift, state => state.DriftVelocity),
        (SwarmQuantity.Ionization, state => state.IonizationRate),
        (SwarmQuantity.Attachment, state => state.AttachmentRate),
        (SwarmQuantity.Weight, state => state.Weight is > LeastWeight and < 1 / LeastWeight ? state.Weight : double.NaN),
    ];

    /// <summary>Where the bins begin in a row.</summary>
    public static int FirstBin => States.Count + 1;

    public double Progress => swarm.Time / @case.OutputTimes[^1];

    public void Start(int ensemble) => swarm.Start(@case.Settings.Seed, ensemble);

    public bool TryFinish(EnsembleResult result, Func<bool> shouldPause)
    {
        while (swarm.TryAdvanceTo(@case.OutputTimes[result.Rows], shouldPause))
        {
            SwarmState state = swarm.Measure();
            if (!double.IsFinite(state.MeanEnergy + state.DriftVelocity + state.IonizationRate + state.AttachmentRate))
            {
                throw new InvalidOperationException($"Ensemble {result.Ensemble} has no finite state at t = {swarm.Time}.");
            }

            double[] row = [.. States.Select(each => each.Read(state)), swarm.Collisions, .. swarm.MeasureDistribution()];
            row.CopyTo(result.Values, result.Rows++ * @case.RowLength);

            // Outputs may lie so close that the swarm itself never asks for a pause between them.
            if (result.Rows == @case.OutputTimes.Length || shouldPause())
            {
                break;
            }
        }

        return result.Rows == @case.OutputTimes.Length;
    }

    public void Save(BinaryWriter writer) => swarm.Save(writer);

    public void Restore(BinaryReader reader) => swarm.Restore(reader);
}
