using Microsoft.Extensions.Logging;

namespace Swpm.Pipeline.Slurm;

/// <summary>A cancelled task and a requeued one are both COMPLETING for a while. Only waiting tells them apart.</summary>
internal static class EndingJobs
{
    // In all a little over Slurm's default KillWait, after which an ending job's processes are killed.
    private static readonly int[] PauseSeconds = [1, 1, 2, 2, 4, 5, 5, 5, 5, 5, 5];

    /// <summary>The jobs that are still to run or running, once none is ending or the wait is over.</summary>
    public static List<QueuedJob> Await(Func<List<QueuedJob>> read, ILogger log, CancellationToken stop) =>
        Await(read, log, pause =>
        {
            stop.WaitHandle.WaitOne(pause);
            stop.ThrowIfCancellationRequested();
        });

    public static List<QueuedJob> Await(Func<List<QueuedJob>> read, ILogger log, Action<TimeSpan> wait)
    {
        List<QueuedJob> jobs = read();
        for (int round = 0; jobs.Find(job => job.IsEnding) is { } ending; round++)
        {
            if (round == PauseSeconds.Length)
            {
                // A dead node can hold a job for hours, and two processes on one shard do no harm.
                log.LogWarning("Job {Id} is still completing. It is taken to have ended.", ending.Id.Number);
                break;
            }

            if (round == 0)
            {
                log.LogInformation("Job {Id} is completing. Waiting to see whether it is requeued.", ending.Id.Number);
            }

            wait(TimeSpan.FromSeconds(PauseSeconds[round]));
            jobs = read();
        }

        return jobs.FindAll(job => !job.IsEnding);
    }
}
