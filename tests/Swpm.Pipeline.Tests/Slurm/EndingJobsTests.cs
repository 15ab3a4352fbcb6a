using Swpm.Pipeline.Slurm;

namespace Swpm.Pipeline.Tests.Slurm;

public sealed class EndingJobsTests : IDisposable
{
    private static readonly QueuedJob Waiting = new(new("7", null), Task: 0, IsEnding: false, "task.sh"),
        Ending = Waiting with { Task = 1, IsEnding = true };

    private readonly TestRun _log = new();

    public void Dispose() => _log.Dispose();

    [Fact]
    public void A_task_that_comes_back_from_completing_is_still_queued()
    {
        QueuedJob requeued = Ending with { IsEnding = false };
        var answers = new Queue<List<QueuedJob>>([[Waiting, Ending], [Waiting, Ending], [Waiting, requeued]]);
        Assert.Equal([Waiting, requeued], EndingJobs.Await(answers.Dequeue, _log, _ => { }));
    }

    [Fact]
    public void A_task_that_never_stops_completing_is_given_up_with_a_warning()
    {
        Assert.Equal([Waiting], EndingJobs.Await(() => [Waiting, Ending], _log, _ => { }));
        Assert.Contains("Job 7 is still completing", _log.Log.Last());
    }
}
