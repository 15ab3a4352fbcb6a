using Swpm.Core;
using Swpm.Core.Particles;

namespace Swpm.Pipeline.Tables;

/// <summary>The particles at one time.</summary>
internal sealed record Snapshot(double Time, double[] Weight, double[] X, double[] Y, double[] Z)
{
    public static Snapshot Of(double time, ParticleSet set)
    {
        double[][] columns = set.CopyColumns(0, set.Count);
        return new(time, columns[0], columns[1], columns[2], columns[3]);
    }
}

/// <summary>All that one ensemble has produced so far.</summary>
internal sealed class EnsembleResult(int ensemble, double[] values)
{
    public int Ensemble => ensemble;

    /// <summary>The quantities of every output time, row after row.</summary>
    public double[] Values => values;

    /// <summary>How many rows of <see cref="Values"/> are filled.</summary>
    public int Rows { get; set; }

    public List<Snapshot> Snapshots { get; } = [];

    public List<ReductionEvent> Reductions { get; } = [];

    public double Seconds { get; set; }

    /// <summary>Roughly what it takes in memory.</summary>
    public long Bytes =>
        200
        + 8L * values.Length
        + 80L * Reductions.Count
        + Snapshots.Sum(snapshot => (long)snapshot.Weight.Length) * ParticleColumns.BytesPerParticle;
}
