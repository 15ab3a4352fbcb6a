using System.Text.RegularExpressions;

namespace Swpm.Cli.Tests.Commands;

/// <summary>Pastes what a refusal says into a real shell, and into a job.</summary>
public sealed class AdviceTests : IDisposable
{
    private const string Rows = "\n2,1,0,3\n-1,7,1,5\n4,-2,3,2\n";

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("ux,uy,uz,w" + Rows)]
    [InlineData("Vx [m/s],Vy [m/s],Vz [m/s],it's $(real) n" + Rows)]
    [InlineData("vx,vy,vz,g,t (s)\n9,9,9,9,0\n2,1,0,3,1e-7\n-1,7,1,5,1e-7\n4,-2,3,2,1e-7\n")]
    public void The_advice_gives_the_right_momentum_and_the_columns_are_told(string text)
    {
        _shell.Folder.Write("in.csv", text);
        const string Reduce = "\"$0\" reduce in.csv out.csv --to 2 --scheme energy";
        string refusal = _shell.Run("sh", "-c", Reduce, Shell.SwpmPath).Expect(2).Errors;
        Match advice = Regex.Match(refusal, """ (--(?:columns|where) .*?) \(in a job, (.*?"\])\)""");
        string printed = _shell.Run("sh", "-c", $"{Reduce} {advice.Groups[1]}", Shell.SwpmPath).Expect(0).Output;
        Assert.Matches(@"\nweight +10 +10 ", printed);
        Assert.Matches(@"\nmomentum_x +9 +9 ", printed);
        Assert.Contains("Columns left: ", printed);

        _shell.Folder.Write(
            "job.json",
            $$"""{ "ensembles": 2, "particles": 64, "time": { "end": 0.1 }, "initial": { "kind": "file", "path": "in.csv", {{advice.Groups[2]}} } }"""
        );
        Assert.Matches("Velocity: .* Weight: \".*\". Columns left: ", _shell.Swpm("plan", "job.json").Expect(0).Errors);
        Assert.Contains("Columns left: ", _shell.Swpm("run", "job.json", "--out", "out").Expect(0).Errors);
        List<object?[]> exact = Duck.Query(
            _shell.PathOf("out"),
            "SELECT exact FROM 'summary.parquet' WHERE quantity = 'momentum_x'"
        );
        Assert.Equal(0.9, (double)exact[0][0]!, tolerance: 1e-12);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("arrow")]
    [InlineData("parquet")]
    public void Every_snapshot_that_swpm_writes_opens_again(string format)
    {
        _shell.Folder.Write(
            "job.json",
            """
            { "ensembles": 2, "particles": 512, "time": { "end": 1, "outputs": 1 },
              "initial": { "kind": "maxwellians", "components": [
                { "fraction": 1, "velocity": [0, 0, 0], "temperature": 1 }, { "fraction": 1e-45, "velocity": [1, 0, 0], "temperature": 0.5 }] },
              "method": { "kind": "importance" }, "observe": { "tails": [27] }, "snapshots": { "perShard": 1, "times": [0] } }
            """
        );
        _shell.Swpm("run", "job.json", "--out", "out").Expect(0);
        Assert.InRange(
            (double)Duck.Query(_shell.PathOf("out"), "SELECT min(weight) FROM 'particles/*.parquet'")[0][0]!,
            0,
            1e-200
        );
        _shell.Swpm("export", "out", "particles", $"snapshot.{format}").Expect(0);
        foreach (string scheme in new[] { "pressure-heat-flux", "balanced" })
        {
            string printed = _shell
                .Swpm("reduce", $"snapshot.{format}", "small.csv", "--to", "300", "--scheme", scheme)
                .Expect(0)
                .Output;
            Assert.Matches(@"\nweight +1 +1 ", printed);
            Assert.Matches(@"\nenergy +(\S+) +\1 ", printed);
        }
    }
}
