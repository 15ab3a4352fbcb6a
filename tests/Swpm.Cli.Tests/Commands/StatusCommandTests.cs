using System.Text.Json.Nodes;

namespace Swpm.Cli.Tests.Commands;

public sealed class StatusCommandTests : IDisposable
{
    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void Status_follows_a_run_through_damage_and_repair()
    {
        _shell.Swpm("run", "job.json", "--out", "my run").Expect(0);
        Assert.Contains("complete and merged", _shell.Swpm("status", "my run").Expect(0).Output);

        string[] shards = [.. _shell.Find("my run/moments", "*").Order()];
        File.Delete(shards[0]);
        File.WriteAllBytes(shards[1], File.ReadAllBytes(shards[1])[..^9]);
        byte[] flipped = File.ReadAllBytes(shards[2]);
        flipped[500] ^= 1;
        File.WriteAllBytes(shards[2], flipped);

        Assert.Contains("2 done, 0 started, 1 missing, 1 damaged", _shell.Swpm("status", "my run").Expect(3).Output);
        JsonNode status = JsonNode.Parse(_shell.Swpm("status", "my run", "--verify", "--json").Expect(3).Output)!;
        Assert.Equal((1, 1, 2), ((int)status["done"]!, (int)status["missing"]!, (int)status["damaged"]!));
        Assert.Contains("PARTIAL: only 5 of 35", _shell.Swpm("merge", "my run", "--partial").Expect(0).Output);

        Assert.Equal($"swpm run '{Path.Combine("my run", "job.json")}' --out 'my run'", (string)status["next"]!);
        _shell.Swpm("run", "my run/job.json", "--out", "my run", "--task", "0", "--tasks", "1").Expect(0);
        Assert.Contains("Next: swpm merge 'my run'", _shell.Swpm("status", "my run", "--verify").Expect(0).Output);
    }
}
