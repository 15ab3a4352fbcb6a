using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.RunFolders;

namespace Swpm.Pipeline.Precision;

/// <summary>What the unfinished shards of a run will take.</summary>
internal static class RoundCost
{
    /// <summary>A sentence, or null if nothing is left. Cases differ widely in cost, so each has its own pace.</summary>
    public static string? Describe(RunFolder folder, CancellationToken stop)
    {
        (long Left, double? Seconds, double Bytes)[] cases =
        [
            .. from shard in RunStatus.Of(folder, TaskShare.Everything, stop, verify: false).Shards
            group shard by shard.Shard.Case into shards
            let done = shards.Sum(each => (long)each.Ensembles)
            let left = shards.Key.Settings.Ensembles - done
            where left > 0
            select (
                left,
                done > 0 ? shards.Sum(each => each.ComputeSeconds) * left / done : (double?)null,
                shards.Key.DiskBytes * left / shards.Key.Settings.Ensembles
            ),
        ];
        if (cases.Length == 0)
        {
            return null;
        }

        string time = cases.All(each => each.Seconds is not null)
            ? $"about {Phrases.Duration(cases.Sum(each => each.Seconds!.Value))} of CPU time"
            : "a CPU time that is not measured yet";
        return $"This round takes {Phrases.Count(cases.Sum(each => each.Left), "ensemble")}"
            + (folder.Job.Cases.Count > 1 ? $" in {Phrases.Count(cases.Length, "case")}" : "")
            + $", {time}, and up to {Phrases.Bytes(cases.Sum(each => each.Bytes))} of disk.";
    }
}
