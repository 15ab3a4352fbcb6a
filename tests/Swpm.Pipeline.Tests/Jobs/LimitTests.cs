using Swpm.Pipeline.Jobs.Reading;

namespace Swpm.Pipeline.Tests.Jobs;

public class LimitTests
{
    private static readonly string Many = string.Join(',', Enumerable.Range(1, 101));

    public static TheoryData<string[], string> Excesses =>
        new()
        {
            { ["particles=1e9"], "up to 100,000,000" },
            { ["particles=1e8"], "Use 62,499,999 particles or fewer" },
            { ["ensembles=1e10"], "up to 1,000,000,000" },
            { ["ensembles=1e9", "shardSize=1"], "Raise shardSize" },
            { ["time.outputs=1e5"], "up to 10,000" },
            { ["seed=9223372036854775808"], "not a whole number in range" },
            { [$"observe.tails=[{Many}]"], "Give 0 to 100" },
            {
                [$$"""sweep=[{"seed":[{{Many}}]},{"ensembles":[{{Many}}]}]"""],
                "10,201 cases are more than the limit of 10,000"
            },
            { [$"name={new string('x', 5000)}"], "longer than 4,096" },
            { [$"sweep={new string('[', 100_000)}"], "nested more than 16 deep" },
        };

    [Theory]
    [MemberData(nameof(Excesses), DisableDiscoveryEnumeration = true)]
    public void Past_a_limit_the_refusal_says_what_would_fit(string[] settings, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => TestRun.Job(settings)).Message);

    [Fact]
    public void A_sweep_too_large_to_store_is_refused_before_anything_is_written()
    {
        string components = string.Join(',', Enumerable.Repeat("""{"fraction":0.001,"temperature":1}""", 1000));
        string sweep = $$"""sweep=[{"initial.components.0.temperature":[{{Many}}]}]""";
        using var run = new TestRun();
        var job = TestRun.Job($"initial.components=[{components}]", sweep);
        Assert.Contains("Split it", Assert.Throws<InputException>(() => run.Compute(job)).Message);
        Assert.False(Directory.Exists(run.Root));
    }

    [Fact]
    public void A_huge_file_is_refused()
    {
        using var scratch = new Scratch();
        using (FileStream file = File.Create(scratch.PathOf("huge.json")))
        {
            file.SetLength(40_000_000);
        }

        Assert.Contains(
            "at most 16 MB",
            Assert.Throws<InputException>(() => JobReader.Read(scratch.PathOf("huge.json"))).Message
        );
    }
}
