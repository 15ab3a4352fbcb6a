using System.Diagnostics;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Results;

namespace Swpm.Pipeline.Running;

/// <summary>One thread's loop: takes ensembles from the queue, and checkpoints when it is time or when told to stop.</summary>
internal sealed class Worker(WorkQueue queue, RunProgress progress, TimeSpan checkpointInterval, CancellationToken stop)
{
    private const long ProgressMilliseconds = 250;

    private (Case Case, ISolver Solver)? _prepared;
    private long _checkpointAt,
        _pauseAt;

    public void Run()
    {
        ScheduleCheckpoint();
        while (!stop.IsCancellationRequested && queue.Take() is var (work, ensemble))
        {
            if (ensemble is null || Compute(work, ensemble.Value))
            {
                queue.Finish(work);
            }

            if (Environment.TickCount64 >= _checkpointAt)
            {
                queue.SaveFinished();
                ScheduleCheckpoint();
            }
        }
    }

    /// <returns>Whether this was the shard's last ensemble.</returns>
    private bool Compute(ShardWork work, int ensemble)
    {
        Case @case = work.Shard.Case;
        ISolver solver = SolverOf(@case);
        long countedAt = Stopwatch.GetTimestamp();
        EnsembleResult? restored = work.WasRunning(ensemble) ? work.Checkpoints.RestoreRunning(ensemble, solver) : null;
        EnsembleResult result = restored ?? @case.CreateResult(ensemble);
        if (restored is null)
        {
            solver.Start(ensemble);
        }

        result.Seconds += Stopwatch.GetElapsedTime(countedAt).TotalSeconds;
        bool hasCheckpoint = restored is not null;
        double counted = solver.Progress;
        progress.AddResumed(@case, counted, finished: 0);
        for (SchedulePause(); !TryFinish(); SchedulePause())
        {
            CountProgress(solver.Progress, finished: 0);
            bool isStopping = stop.IsCancellationRequested;
            if (isStopping || Environment.TickCount64 >= _checkpointAt)
            {
                work.Checkpoints.SaveRunning(result, solver);
                hasCheckpoint = true;
                if (isStopping)
                {
                    return false;
                }

                queue.SaveFinished();
                ScheduleCheckpoint();
            }
        }

        CountProgress(reached: 1, finished: 1);
        return work.Add(result, hasCheckpoint);

        bool TryFinish()
        {
            long started = Stopwatch.GetTimestamp();
            bool isFinished = solver.TryFinish(result, ShouldPause);
            result.Seconds += Stopwatch.GetElapsedTime(started).TotalSeconds;
            return isFinished;
        }

        void CountProgress(double reached, int finished)
        {
            long now = Stopwatch.GetTimestamp();
            progress.AddComputed(@case, reached - counted, finished, Stopwatch.GetElapsedTime(countedAt, now).TotalSeconds);
            (counted, countedAt) = (reached, now);
        }
    }

    private bool ShouldPause() => stop.IsCancellationRequested || Environment.TickCount64 >= _pauseAt;

    private void SchedulePause() => _pauseAt = Math.Min(_checkpointAt, Environment.TickCount64 + ProgressMilliseconds);

    private void ScheduleCheckpoint() =>
        _checkpointAt = Environment.TickCount64 + (long)Math.Ceiling(checkpointInterval.TotalMilliseconds);

    private ISolver SolverOf(Case @case)
    {
        if (_prepared is { } old && old.Case != @case)
        {
            // Free the last case's particles first, or both would be resident at once.
            bool isLarge = old.Case.ThreadBytes > 4_000_000;
            (_prepared, old) = (null, default);
            if (isLarge)
            {
                GC.Collect();
            }
        }

        return (_prepared ??= (@case, @case.CreateSolver())).Solver;
    }
}
