using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Swpm.Cli.Hosting;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Merging;
using Swpm.Pipeline.RunFolders;

namespace Swpm.Cli.Commands;

internal sealed class StatusCommand : HostedCommand
{
    private readonly Option<bool> _verify = new("--verify")
    {
        Description = "Reads every file whole and checks its checksum.",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Prints JSON." };

    public StatusCommand()
        : base(
            "status",
            "Counts the shards that are done, started, missing and damaged, and says what to type next.",
            "runs/job --verify"
        )
    {
        Add(SharedArguments.Folder);
        Add(_verify);
        Add(_json);
    }

    protected override int Execute(ParseResult arguments, CommandServices services)
    {
        RunFolder folder = RunFolder.Open(arguments.GetRequiredValue(SharedArguments.Folder), services.Disk);
        bool verify = arguments.GetValue(_verify);
        RunStatus status = RunStatus.Of(folder, TaskShare.Everything, services.Stop, verify);
        bool isMerged = status.IsComplete && Merger.IsFinished(folder);
        string? next =
            !status.IsComplete ? status.ResumeCommand
            : isMerged ? null
            : $"swpm merge {Phrases.ShellWord(folder.Root)}";
        (string State, int Count)[] counts =
        [
            .. Enum.GetValues<ShardState>()
                .Select(state => (Word(state), status.Shards.Count(shard => shard.State == state))),
        ];

        if (arguments.GetValue(_json))
        {
            var json = new JsonObject { ["name"] = folder.Job.Name, ["shards"] = status.Shards.Count };
            Array.ForEach(counts, entry => json[entry.State] = entry.Count);
            (json["complete"], json["merged"], json["verified"], json["next"]) = (
                status.IsComplete,
                isMerged,
                verify,
                next
            );
            json["unfinished"] = new JsonArray([.. status.Unfinished.Select(Describe)]);
            Console.WriteLine(json.ToJsonString(JsonStyle.Indented));
        }
        else
        {
            Console.WriteLine(
                $"{Phrases.Printable(folder.Job.Name)}: {Phrases.Count(status.Shards.Count, "shard")}, "
                    + string.Join(", ", counts.Select(entry => $"{entry.Count:N0} {entry.State}"))
                    + (verify ? "" : " (--verify checks their contents too)")
            );
            status.NameUnfinished().ToList().ForEach(line => Console.WriteLine($"  {line}"));
            Console.WriteLine(next is null ? "The run is complete and merged." : $"Next: {next}");
            if (!status.IsComplete && folder.Disk.Has(folder.Logs))
            {
                Console.WriteLine("On Slurm, repeat your swpm submit command instead; it leaves queued tasks alone.");
            }
        }

        return status.IsComplete ? ExitCode.Done : ExitCode.Incomplete;
    }

    private static string Word(ShardState state) => JsonNamingPolicy.CamelCase.ConvertName(state.ToString());

    private static JsonObject Describe(ShardStatus status) =>
        new()
        {
            ["shard"] = status.Shard.Number,
            ["name"] = status.Shard.Name,
            ["state"] = Word(status.State),
            ["damage"] = status.Damage,
        };
}
