using Swpm.Pipeline.Jobs;

namespace Swpm.Pipeline.RunFolders;

/// <summary>What a run folder holds of every shard.</summary>
internal sealed class RunStatus(RunFolder folder, IReadOnlyList<ShardStatus> shards)
{
    private const int MostNamed = 20;

    public IReadOnlyList<ShardStatus> Shards => shards;

    public IEnumerable<ShardStatus> Unfinished => shards.Where(shard => shard.State != ShardState.Done);

    public bool IsComplete => !Unfinished.Any();

    public string ResumeCommand => $"swpm run {Phrases.ShellWord(folder.JobFile)} --out {Phrases.ShellWord(folder.Root)}";

    public static RunStatus Of(RunFolder folder, TaskShare share, CancellationToken stop, bool verify = true) =>
        new(
            folder,
            [
                .. folder
                    .Job.Shards.Where(share.Includes)
                    .Select(shard =>
                    {
                        stop.ThrowIfCancellationRequested();
                        return ShardStatus.Of(folder, shard, verify);
                    }),
            ]
        );

    /// <summary>A line for each unfinished shard, the damaged ones first.</summary>
    public IEnumerable<string> NameUnfinished()
    {
        ShardStatus[] unfinished = [.. Unfinished.OrderBy(status => status.Damage is null)];
        foreach (var (shard, state, _, _, damage) in unfinished.Take(MostNamed))
        {
            yield return damage
                ?? $"shard {shard.Number} ({shard.Name}, ensembles {shard.FirstEnsemble} to "
                    + $"{shard.FirstEnsemble + shard.Ensembles - 1}) is "
                    + $"{(state == ShardState.Started ? "unfinished" : "missing")}";
        }

        if (unfinished.Length > MostNamed)
        {
            yield return $"and {unfinished.Length - MostNamed:N0} more";
        }
    }

    /// <exception cref="IncompleteRunException">A shard is not done.</exception>
    public void RequireComplete(string otherChoice = "")
    {
        if (!IsComplete)
        {
            throw new IncompleteRunException(
                $"{folder.Root}: {Unfinished.Count():N0} of {Phrases.Count(shards.Count, "shard")} cannot be used.\n  "
                    + $"{string.Join("\n  ", NameUnfinished())}\nTo compute them: {ResumeCommand}{otherChoice}"
            );
        }
    }
}
