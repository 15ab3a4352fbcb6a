using Swpm.Pipeline.Jobs.Reading;

namespace Swpm.Pipeline.Tests.Jobs;

public class RefusalTests
{
    [Theory]
    [InlineData("\"shardSize\"", "\"shardsise\"", "job.json:4: shardsise: unknown key. Did you mean \"shardSize\"?")]
    [InlineData("\"particles\"", "\"partciles\"", "job.json:3: partciles: unknown key. Did you mean \"particles\"?")]
    [InlineData("\"particles\": 128,", "", "job.json:1: particles: this key is required.")]
    [InlineData("\"shardSize\": 10", "\"Particles\": 10", "job.json:4: Particles: this key is also given at job.json:3.")]
    [InlineData("\"shardSize\": 10", "\"version\": 2", "job.json:4: version: 2 is out of range. This swpm knows only 1")]
    [InlineData(
        "\"shardSize\": 10",
        "\"formatVersion\": 2",
        "job.json:4: formatVersion: this swpm reads run folders of format 1"
    )]
    [InlineData("128", "128.5", "job.json:3: particles: 128.5 is not a whole number")]
    [InlineData("128", "\"128\"", "job.json:3: particles: expected a number")]
    [InlineData("128", "1e999", "job.json:3: particles: 1e999 is out of range. Use a number from 2 up to 100,000,000.")]
    [InlineData(
        "128",
        "16",
        "job.json:3: particles: a reduction would leave 4 of 16, and pressure-heat-flux needs 6. Use 24"
    )]
    [InlineData("128,", "128", "job.json:4: not valid JSON at \"\"shardSize\": 10,\". Look for a missing comma")]
    [InlineData(
        "\"maxwellians\"",
        "'maxwellians'",
        "job.json:7: not valid JSON at \"'maxwellians',\". Use straight double quotes."
    )]
    [InlineData(
        "\"maxwellians\"",
        "\"maxwellian\"",
        "job.json:7: initial.kind: \"maxwellian\" is not a known kind. Did you mean \"maxwellians\"?"
    )]
    [InlineData(
        "0.5, \"velocity\": [2",
        "0.4, \"velocity\": [2",
        "job.json:8: initial.components: the fractions sum to 0.9."
    )]
    [InlineData("[2, 0, 0]", "[2, 0]", "job.json:10: initial.components.1.velocity: the list has 2 items. Give 3.")]
    [InlineData("  }\n}", "  }", "job.json:12: the text ends before the job does.")]
    public void A_mistake_in_the_file_is_told_with_its_line_key_and_mend(string right, string wrong, string expected)
    {
        string message = Assert
            .Throws<InputException>(() => JobReader.Parse(SmallJob.Text.Replace(right, wrong), "job.json"))
            .Message;
        Assert.StartsWith(expected, message);
        Assert.DoesNotContain('\n', message);
    }

    [Theory]
    [InlineData("method.reduction=presure-heat-flux", "Did you mean \"pressure-heat-flux\"?")]
    [InlineData("method=dsmc", "expected a section such as { \"kind\": \"swpm\" }")]
    [InlineData("""method={"kind":"dsmc","kappa":1}""", "method.kappa: this key belongs to \"kind\": \"swpm\"")]
    [InlineData("method.reduceTo=4", "Make it smaller than method.reduceAt")]
    [InlineData("snapshots.times=[4]", "4 is after the end time, 3")]
    [InlineData("statistics.confidence=95", "Use a number from 0.5 up to 0.999999999")]
    [InlineData("particles", "Write KEY=VALUE")]
    [InlineData("particles.x=1", "128 is a single value")]
    [InlineData("initial.components.2.fraction=1", "the list has 2 items, numbered from 0")]
    [InlineData("""sweep=[{"particles":[64,128],"seed":[1]}]""", "The keys of one axis move together")]
    [InlineData("""sweep=[{"particles":[64]},{"particles":[32]}]""", "Sweep a key once")]
    [InlineData("""sweep=[{"statistics.confidence":[0.9]}]""", "all cases share this key")]
    [InlineData("""sweep=[{"particles":[64,-1]}]""", "particles: -1 is out of range")]
    [InlineData("""sweep={"particles":[64]}""", "expected a list of axes")]
    public void A_mistake_in_an_override_or_sweep_is_told_with_its_mend(string option, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => TestRun.Job(option)).Message);

    [Fact]
    public void All_mistakes_are_listed_at_once_in_the_order_of_their_lines()
    {
        string text = SmallJob
            .Text.Replace("35", "0")
            .Replace("\"outputs\"", "\"output\"")
            .Replace("0.5, \"velocity\": [2", "0.1, \"velocity\": [2");
        string[] lines = Assert.Throws<InputException>(() => JobReader.Parse(text, "job.json")).Message.Split('\n');
        Assert.Equal(
            ["job.json:2: ensembles", "job.json:5: time.output", "job.json:8: initial.components"],
            lines.Select(line => string.Join(':', line.Split(':')[..3]))
        );
    }
}
