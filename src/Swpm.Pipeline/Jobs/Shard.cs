namespace Swpm.Pipeline.Jobs;

/// <summary>Consecutive ensembles of one case.</summary>
/// <param name="Case">The case.</param>
/// <param name="Index">Its place within the case. File names use this, since it stays when <c>ensembles</c> is raised.</param>
/// <param name="Number">Its place within the job, by which shards are dealt to tasks.</param>
internal sealed record Shard(Case Case, int Index, int Number)
{
    public string Name => $"case-{Case.Id:D4}-shard-{Index:D6}";

    public int FirstEnsemble => Index * Case.Settings.ShardSize;

    public int Ensembles => Math.Min(Case.Settings.ShardSize, Case.Settings.Ensembles - FirstEnsemble);
}

/// <summary>The share of a job's shards that one process runs.</summary>
internal readonly record struct TaskShare(int Task, int Tasks)
{
    public static TaskShare Everything => new(0, 1);

    public static int TaskOf(Shard shard, int tasks) => shard.Number % tasks;

    public bool Includes(Shard shard) => TaskOf(shard, Tasks) == Task;
}
