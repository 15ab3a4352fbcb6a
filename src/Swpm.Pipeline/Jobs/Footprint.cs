using Swpm.Core;
using Swpm.Core.Particles;

namespace Swpm.Pipeline.Jobs;

/// <summary>Upper estimates of the memory and disk that a job takes.</summary>
internal static class Footprint
{
    /// <summary>The runtime, the libraries, and finished rows that wait to be written.</summary>
    public const long ProcessBytes = 150_000_000;

    public static double ThreadBytes(Case @case)
    {
        Method method = @case.Settings.CreateMethod();
        return method.MemoryBytes(@case.Particles) + SnapshotBytes(@case) + RowBytes(@case);
    }

    public static double MemoryBytes(Job job, int threads) => ProcessBytes + threads * job.Cases.Max(ThreadBytes);

    public static double DiskBytes(Case @case)
    {
        double snapshotted = Math.Min(@case.Settings.Ensembles, (double)@case.Settings.Snapshots.PerShard * @case.ShardCount);
        return @case.Settings.Ensembles * RowBytes(@case) + snapshotted * SnapshotBytes(@case);
    }

    private static double RowBytes(Case @case) =>
        (double)@case.OutputTimes.Length * @case.Quantities.Count * sizeof(double);

    private static double SnapshotBytes(Case @case) => !@case.HasSnapshots ? 0
        : (double)@case.Settings.Snapshots.Times!.Length * @case.Settings.CreateMethod().Capacity(@case.Particles) * ParticleColumns.BytesPerParticle;
}
