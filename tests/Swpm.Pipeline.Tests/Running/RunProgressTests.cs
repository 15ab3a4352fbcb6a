using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Running;

namespace Swpm.Pipeline.Tests.Running;

/// <summary>Two cases of 35 ensembles each. The seconds are given, not measured.</summary>
public class RunProgressTests
{
    [Fact]
    public void Each_case_is_weighed_by_its_own_seconds()
    {
        var (progress, cheap, dear) = Plan("""{"method.kappa":[0,1]}""");
        progress.AddComputed(cheap, 35, finished: 35, seconds: 35);
        progress.AddComputed(dear, 5, finished: 5, seconds: 500);

        // 30 ensembles of 100 s, on two threads.
        Assert.Equal(1500, progress.SecondsLeft(TimeSpan.FromSeconds(535 / 2.0))!.Value, 1e-6);
        Assert.Equal(535 / 3535.0, progress.Fraction, 1e-12);
        Assert.False(progress.HasUntimedCases);
    }

    [Fact]
    public void A_case_not_yet_begun_is_guessed_from_its_length()
    {
        var (progress, brief, _) = Plan("""{"time.end":[30,3000]}""");
        progress.AddComputed(brief, 35, finished: 35, seconds: 10);
        Assert.InRange(progress.SecondsLeft(TimeSpan.FromSeconds(10))!.Value, 900, 1000);
        Assert.True(progress.HasUntimedCases);
    }

    [Fact]
    public void Resumed_work_lends_its_seconds_but_not_its_pace()
    {
        var (progress, cheap, dear) = Plan("""{"method.kappa":[0,1]}""");
        progress.AddResumed(dear, 10, finished: 10, seconds: 1000);
        Assert.Null(progress.SecondsLeft(TimeSpan.FromSeconds(1)));
        progress.AddComputed(cheap, 5, finished: 5, seconds: 5);
        Assert.Equal(30 + 2500, progress.SecondsLeft(TimeSpan.FromSeconds(5))!.Value, 1e-6);
    }

    [Fact]
    public void The_last_ensemble_is_not_shared_among_the_threads()
    {
        var (progress, cheap, dear) = Plan("""{"method.kappa":[0,1]}""");
        progress.AddComputed(cheap, 35, finished: 35, seconds: 35);
        progress.AddComputed(dear, 34.5, finished: 34, seconds: 3450);
        Assert.Equal(50, progress.SecondsLeft(TimeSpan.FromSeconds(3485 / 8.0))!.Value, 1e-6);
    }

    [Fact]
    public void A_real_run_times_every_case_and_ends_with_nothing_left()
    {
        using var run = new TestRun();
        Runner runner = run.Prepare(TestRun.Job("""sweep=[{"time.end":[1,3]}]"""));
        runner.Run(TestContext.Current.CancellationToken);
        Assert.Equal(1, runner.Progress.Fraction, 1e-9);
        Assert.Equal(0, runner.Progress.SecondsLeft(TimeSpan.FromSeconds(1))!.Value, 1e-9);
    }

    private static (RunProgress, Case, Case) Plan(string axis)
    {
        Job job = TestRun.Job($"sweep=[{axis}]");
        var progress = new RunProgress();
        job.Cases.SelectMany(@case => @case.Shards).ToList().ForEach(progress.Plan);
        return (progress, job.Cases[0], job.Cases[1]);
    }
}
