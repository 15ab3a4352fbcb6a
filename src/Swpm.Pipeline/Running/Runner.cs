using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.RunFolders;
using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.Running;

internal sealed record RunOptions(int Threads, TaskShare Share, TimeSpan CheckpointInterval);

/// <summary>Computes the unfinished shards of a run.</summary>
internal sealed class Runner(RunFolder folder, RunOptions options, ILogger log)
{
    private const double LargeThreadBytes = 50e6;

    private readonly List<ShardStatus> _unfinished = [];

    public RunProgress Progress { get; } = new();

    /// <summary>Verifies what is there already, and returns how many shards are left to compute.</summary>
    public int Prepare(CancellationToken stop)
    {
        foreach (ShardStatus status in RunStatus.Of(folder, options.Share, stop).Shards)
        {
            Progress.Plan(status.Shard);
            Progress.AddResumed(status.Shard.Case, status.Ensembles, status.Ensembles, status.ComputeSeconds);
            if (status.Damage is not null)
            {
                log.LogWarning("{Damage}. It is computed again.", status.Damage);
            }

            if (status.State == ShardState.Done)
            {
                Disk.Discard(folder.WorkOf(status.Shard));
            }
            else
            {
                _unfinished.Add(status);
            }
        }

        return _unfinished.Count;
    }

    /// <exception cref="OperationCanceledException">It was stopped, and has saved its work.</exception>
    public void Run(CancellationToken stop)
    {
        var queue = new WorkQueue(folder, _unfinished, Progress, log);
        using var halt = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Exception? firstFailure = null;

        // The pool would otherwise add threads beyond the core count only slowly.
        ThreadPool.GetMinThreads(out int threads, out int completionThreads);
        ThreadPool.SetMinThreads(Math.Max(threads, options.Threads + 1), completionThreads);
        Parallel.For(0, options.Threads, new ParallelOptions { MaxDegreeOfParallelism = options.Threads }, _ =>
            Attempt(new Worker(queue, Progress, options.CheckpointInterval, halt.Token).Run)
        );

        Attempt(queue.SaveFinished);
        if (firstFailure is not null)
        {
            ExceptionDispatchInfo.Throw(firstFailure);
        }

        stop.ThrowIfCancellationRequested();
        if (_unfinished.Any(status => status.Shard.Case.ThreadBytes > LargeThreadBytes))
        {
            // Return the particles' memory, or the merge's would come on top of it.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        // After a failure the other workers stop too, and save what they can.
        void Attempt(Action work)
        {
            try
            {
                work();
            }
            catch (Exception failure)
            {
                Interlocked.CompareExchange(ref firstFailure, failure, null);
                halt.Cancel();
            }
        }
    }
}
