using Swpm.Core;
using Swpm.Core.Particles;

namespace Swpm.Pipeline.Jobs;

/// <summary>Upper estimates of the memory and disk that a job takes, and a guess at its work.</summary>
internal static class Footprint
{
    /// <summary>The runtime, the libraries, and finished rows that wait to be written.</summary>
    public const long ProcessBytes = 150_000_000;

    public static double ThreadBytes(Case @case)
    {
        Method method = @case.Settings.CreateMethod();
        return method.MemoryBytes(@case.Particles) + SnapshotBytes(@case) + RowBytes(@case);
    }

    public static double AvailableBytes => ProcessMemory.Tightest.Bytes;

    public static double MemoryBytes(Job job, int threads) =>
        SharedBytes(job) + BusyThreads(job, threads) * job.Cases.Max(ThreadBytes);

    /// <summary>The most threads, up to <paramref name="wanted"/>, that fit in the memory at hand. It may be none.</summary>
    public static int ThreadsThatFit(Job job, int wanted) =>
        Math.Min(
            ProcessMemory.MostThreads,
            MemoryBytes(job, wanted) <= AvailableBytes
                ? wanted
                : (int)Math.Max(0, (AvailableBytes - SharedBytes(job)) / job.Cases.Max(ThreadBytes))
        );

    /// <summary>Says that the job does not fit on this many threads, and what would.</summary>
    public static string Shortage(Job job, int threads)
    {
        int fitting = ThreadsThatFit(job, threads);
        (double available, string? cause) = ProcessMemory.Tightest;
        if (MemoryBytes(job, threads) <= available)
        {
            return $"ulimit -v leaves no room for {Phrases.Count(threads, "thread")}. --threads {fitting} would fit.";
        }

        Case largest = job.Cases.MaxBy(ThreadBytes)!;

        // A thread's rows take the same room however few its particles are.
        double particles = Math.Floor(
            0.999
                * largest.Particles
                * (available - SharedBytes(job) - RowBytes(largest))
                / (ThreadBytes(largest) - RowBytes(largest))
        );
        string mend =
            fitting > 0 ? $"--threads {fitting} would fit."
            : particles >= 2 ? $"On one thread, about {particles:N0} particles would fit; fewer snapshots.times allow more."
            : "Ask for more memory, or lower time.outputs.";
        return $"The job needs up to {Phrases.Bytes(MemoryBytes(job, threads))} of memory on {Phrases.Count(threads, "thread")}, "
            + $"and there is {Phrases.Bytes(available)}{(cause is null ? "" : $" under {cause}")}. {mend}";
    }

    public static double DiskBytes(Case @case)
    {
        double snapshotted = Math.Min(
            @case.Settings.Ensembles,
            (double)@case.Settings.Snapshots.PerShard * @case.ShardCount
        );
        return @case.Settings.Ensembles * RowBytes(@case) + snapshotted * SnapshotBytes(@case);
    }

    /// <summary>One ensemble's work, to compare between cases: the start, the collisions and the outputs.</summary>
    public static double RelativeWork(Case @case) =>
        @case.Particles * (1 + @case.CollisionTimes + 0.05 * @case.OutputTimes.Length);

    private static long BusyThreads(Job job, int threads) =>
        Math.Min(threads, job.Cases.Sum(@case => (long)@case.Settings.Ensembles));

    // The merge holds running statistics and a row of the summary for each value of one ensemble.
    private static double SharedBytes(Job job) => ProcessBytes + 30 * job.Cases.Max(RowBytes);

    private static double RowBytes(Case @case) =>
        (double)@case.OutputTimes.Length * @case.Quantities.Length * sizeof(double);

    private static double SnapshotBytes(Case @case) =>
        !@case.HasSnapshots
            ? 0
            : (double)@case.Settings.Snapshots.Times!.Length
                * @case.Settings.CreateMethod().Capacity(@case.Particles)
                * ParticleColumns.BytesPerParticle;
}
