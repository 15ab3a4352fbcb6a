namespace Swpm.Cli.Tests.Commands;

/// <summary>What <c>submit</c> does before it reaches Slurm.</summary>
public sealed class SubmitCommandTests : IDisposable
{
    private readonly Shell _shell = new() { Variables = { ["PATH"] = "" } };

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void Without_Slurm_it_points_to_run()
    {
        Assert.Contains(
            "swpm run job.json --out out",
            _shell.Swpm("submit", "job.json", "--out", "out", "--tasks", "2").Expect(1).Errors
        );
        Assert.False(Directory.Exists(_shell.PathOf("out")));
    }

    [Fact]
    public void A_dry_run_prints_the_unfinished_tasks_and_the_users_options()
    {
        _shell.Swpm("run", "job.json", "--out", "out", "--task", "1", "--tasks", "9").Expect(0);
        string[] lines = _shell
            .Swpm(
                "submit",
                "job.json",
                "--out",
                "out",
                "--tasks",
                "9",
                "--dry-run",
                "--",
                "-t",
                "2",
                "--comment=a $b",
                "--array=%2"
            )
            .Expect(0)
            .Output.Split('\n');
        Assert.Contains("--signal=B:USR1@15 -t 2 '--comment=a $b' --array=0,2-3%2 ", lines[0]);
        Assert.Contains("--dependency=afterany:ARRAY_JOB_ID", lines[1]);
        Assert.False(Directory.Exists(_shell.PathOf("out", "logs")));
    }

    [Theory]
    [InlineData("--dryrun", "go after --")]
    [InlineData("-- --array=0-3", "swpm chooses")]
    [InlineData("-- script.sh", "not an option of sbatch")]
    public void Options_that_would_break_the_array_are_refused(string options, string expected) =>
        Assert.Contains(
            expected,
            _shell.Swpm(["submit", "job.json", "--tasks", "2", .. options.Split(' ')]).Expect(2).Errors
        );
}
