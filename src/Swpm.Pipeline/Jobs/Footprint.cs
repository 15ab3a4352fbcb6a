using Swpm.Core;
using Swpm.Core.Particles;

namespace Swpm.Pipeline.Jobs;

/// <summary>Upper estimates of the memory and disk that a job takes.</summary>
internal static class Footprint
{
    /// <summary>The runtime, the libraries, and finished rows that wait to be written.</summary>
    private const long ProcessBytes = 150_000_000;

    public static double ThreadBytes(Case @case)
    {
        Method method = @case.Settings.CreateMethod();
        return method.MemoryBytes(@case.Particles) + SnapshotBytes(@case) + RowBytes(@case);
    }

    /// <summary>The machine's or container's memory, or the Slurm allocation's if that is less.</summary>
    public static double AvailableBytes =>
        Math.Min(
            GC.GetGCMemoryInfo().TotalAvailableMemoryBytes,
            (1 << 20)
                * (
                    Variable("SLURM_MEM_PER_NODE")
                    ?? Variable("SLURM_MEM_PER_CPU") * Variable("SLURM_CPUS_ON_NODE")
                    ?? double.PositiveInfinity
                )
        );

    public static double MemoryBytes(Job job, int threads) =>
        SharedBytes(job) + BusyThreads(job, threads) * job.Cases.Max(ThreadBytes);

    /// <summary>The most threads, up to <paramref name="wanted"/>, that fit in the memory at hand. It may be none.</summary>
    public static int ThreadsThatFit(Job job, int wanted) =>
        MemoryBytes(job, wanted) <= AvailableBytes
            ? wanted
            : (int)Math.Max(0, (AvailableBytes - SharedBytes(job)) / job.Cases.Max(ThreadBytes));

    /// <summary>Says that the job does not fit on this many threads, and what would.</summary>
    public static string Shortage(Job job, int threads)
    {
        Case largest = job.Cases.MaxBy(ThreadBytes)!;
        double particles = largest.Particles * (AvailableBytes - SharedBytes(job)) / ThreadBytes(largest);
        string mend =
            ThreadsThatFit(job, threads) is > 0 and int fitting ? $"--threads {fitting} would fit."
            : particles >= 2 ? $"On one thread, about {particles:N0} particles would fit; fewer snapshots.times allow more."
            : "Ask for more memory, or lower time.outputs.";
        return $"The job needs up to {Phrases.Bytes(MemoryBytes(job, threads))} of memory on {Phrases.Count(threads, "thread")}, "
            + $"and there is {Phrases.Bytes(AvailableBytes)}. {mend}";
    }

    public static double DiskBytes(Case @case)
    {
        double snapshotted = Math.Min(
            @case.Settings.Ensembles,
            (double)@case.Settings.Snapshots.PerShard * @case.ShardCount
        );
        return @case.Settings.Ensembles * RowBytes(@case) + snapshotted * SnapshotBytes(@case);
    }

    private static double? Variable(string name) =>
        double.TryParse(Environment.GetEnvironmentVariable(name), out double value) && value > 0 ? value : null;

    private static long BusyThreads(Job job, int threads) =>
        Math.Min(threads, job.Cases.Sum(@case => (long)@case.Settings.Ensembles));

    // The merge holds running statistics and a row of the summary for each value of one ensemble.
    private static double SharedBytes(Job job) => ProcessBytes + 30 * job.Cases.Max(RowBytes);

    private static double RowBytes(Case @case) =>
        (double)@case.OutputTimes.Length * @case.Quantities.Count * sizeof(double);

    private static double SnapshotBytes(Case @case) =>
        !@case.HasSnapshots
            ? 0
            : (double)@case.Settings.Snapshots.Times!.Length
                * @case.Settings.CreateMethod().Capacity(@case.Particles)
                * ParticleColumns.BytesPerParticle;
}
