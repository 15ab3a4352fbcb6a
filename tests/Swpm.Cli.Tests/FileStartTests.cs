namespace Swpm.Cli.Tests;

public sealed class FileStartTests : IDisposable
{
    private readonly Shell _shell = new();

    public FileStartTests()
    {
        // Two beams, of weights 3 : 1, at vx = 1 and −3: no drift, and Π11 = 3.
        _shell.Folder.Write(
            "study/beams.txt",
            "vx vy vz weight\n" + string.Concat(Enumerable.Repeat("1 0 0 3e9\n-3 0 0 1e9\n", 1000))
        );
        _shell.Folder.Write(
            "study/job.json",
            """
            { "ensembles": 60, "shardSize": 20, "time": { "end": 2, "outputs": 2 }, "initial": { "kind": "file", "path": "beams.txt" } }
            """
        );
    }

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("seed=1", true)]
    [InlineData("particles=3000", false)]
    public void A_file_starts_every_ensemble_and_gives_the_exact_solution(string setting, bool isTakenAsItIs)
    {
        _shell.Swpm("run", "study/job.json", "--out", "out", "--set", setting).Expect(0);
        List<object?[]> rows = Duck.Query(
            _shell.PathOf("out"),
            "SELECT exact, within_ci, std FROM 'summary.parquet' WHERE quantity = 'pi_xx' ORDER BY time"
        );
        Assert.Equal(1 + 2 * Math.Exp(-1), (double)rows[2][0]!, tolerance: 1e-12);
        Assert.All(rows, row => Assert.Equal(true, row[1]));
        Assert.Equal(isTakenAsItIs, (double)rows[0][2]! == 0);
    }

    [Fact]
    public void Editing_or_moving_the_file_cannot_change_a_resumed_run()
    {
        _shell.Swpm("run", "study/job.json", "--out", "undisturbed").Expect(0);
        _shell.Swpm("run", "study/job.json", "--out", "out", "--task", "0", "--tasks", "3").Expect(0);
        File.AppendAllText(_shell.PathOf("study", "beams.txt"), "50 0 0 1e9\n");
        Assert.Contains(
            "has changed",
            _shell.Swpm("run", "study/job.json", "--out", "out", "--task", "1", "--tasks", "3").Expect(0).Errors
        );
        Directory.Delete(_shell.PathOf("study"), recursive: true);
        Directory.Move(_shell.PathOf("out"), _shell.PathOf("moved"));
        _shell.Swpm("run", "moved/job.json", "--out", "moved").Expect(0);
        Duck.AssertSameResults(_shell.PathOf("undisturbed"), _shell.PathOf("moved"));
    }

    [Theory]
    [InlineData("method.kind=dsmc", "dsmc needs equal weights")]
    [InlineData("initial.path=absent.csv", "no such file")]
    [InlineData("method.reduceTo=0.001", "needs 6")]
    public void A_job_that_does_not_suit_its_file_is_refused(string setting, string expected) =>
        Assert.Contains(expected, _shell.Swpm("run", "study/job.json", "--set", setting).Expect(2).Errors);
}
