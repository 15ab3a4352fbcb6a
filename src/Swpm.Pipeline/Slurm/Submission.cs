using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Merging;
using Swpm.Pipeline.Precision;
using Swpm.Pipeline.RunFolders;

namespace Swpm.Pipeline.Slurm;

/// <summary>What the user asked for. <c>Program</c> is the words with which a script starts this swpm.</summary>
internal sealed record SubmitRequest(
    int Tasks,
    double CheckpointSeconds,
    SbatchOptions Options,
    IReadOnlyList<string> Program,
    Goal? Goal = null
);

/// <summary>What is left to submit of a run, and the <c>sbatch</c> arguments that do it.</summary>
internal sealed class Submission
{
    private readonly RunFolder _folder;
    private readonly SubmitRequest _request;
    private readonly RunScripts _scripts;
    private readonly string _root;
    private readonly string? _clusters;
    private readonly QueuedJob[] _earlierMerges;

    /// <summary>
    /// The run's jobs must be read before the shards, or a task that ends in between would be submitted again.
    /// </summary>
    public Submission(RunFolder folder, SubmitRequest request, IReadOnlyList<QueuedJob> ours, CancellationToken stop)
    {
        (_folder, _request) = (folder, request);
        _scripts = new(folder);
        _root = _scripts.Root;
        if (_root.Any(letter => letter == '\\' || char.IsControl(letter)) && !OperatingSystem.IsWindows())
        {
            throw new InputException(
                $"{Phrases.Quote(_root)}: Slurm cannot write logs to a path with a backslash or a line break. "
                    + "Choose another --out."
            );
        }

        ILookup<bool, QueuedJob> byIsMerge = ours.ToLookup(job => RunScripts.TaskCountOf(job) is null);
        if (byIsMerge[false].FirstOrDefault(job => RunScripts.TaskCountOf(job) != request.Tasks) is { } other)
        {
            throw new InputException(
                $"--tasks: array {other.Id.Number} is still working on this run with another number of tasks, "
                    + $"{RunScripts.TaskCountOf(other)}. Use that number, or wait for it, or cancel it with: "
                    + string.Join(' ', ["scancel", .. ClusterOption(other.Id.Cluster), other.Id.Number])
            );
        }

        QueuedTasks = [.. byIsMerge[false]];

        // A merge can wait only for jobs of its own cluster, so a run stays where it has begun.
        _clusters = QueuedTasks.Select(job => job.Id.Cluster).FirstOrDefault() ?? request.Options.Clusters;
        Status = RunStatus.Of(folder, TaskShare.Everything, stop);
        Damage = [.. Status.Shards.Select(shard => shard.Damage).OfType<string>()];
        NewTasks =
        [
            .. Status
                .Unfinished.Select(shard => TaskShare.TaskOf(shard.Shard, request.Tasks))
                .Except(QueuedTasks.Select(job => job.Task ?? -1))
                .Order(),
        ];
        IsFinished = Status.IsComplete && Merger.IsFinished(folder);

        // A plain merge submits no next round, and one that ended late would put an earlier round's tables back.
        bool isSeenTo = request.Goal is null
            ? IsFinished || byIsMerge[true].Any()
            : byIsMerge[true].Any(job => RunScripts.GoalOf(job) is not null);
        NeedsMerge = NewTasks.Count > 0 || !isSeenTo;
        _earlierMerges = request.Goal is null ? [] : [.. byIsMerge[true]];
    }

    public RunStatus Status { get; }

    public IReadOnlyList<QueuedJob> QueuedTasks { get; }

    public IReadOnlyList<int> NewTasks { get; }

    public IReadOnlyList<string> Damage { get; }

    public bool IsFinished { get; }

    public bool NeedsMerge { get; }

    public string TaskScript => _scripts.TaskPath(_request.Tasks);

    public string MergeScript => _scripts.MergePath(_request.Goal);

    /// <summary>Indices as Slurm writes them: 0-3,7.</summary>
    public static string Ranges(IEnumerable<int> ascending) =>
        string.Join(
            ',',
            ascending
                .Index()
                .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    /// <summary>Writes what the jobs need. Slurm accepts a missing log folder, and then fails at launch.</summary>
    public void Prepare()
    {
        _folder.Freeze();
        _folder.Disk.WriteText(TaskScript, _folder.Work, Bundled.Read("slurm/task.sh"));
        _folder.Disk.WriteText(MergeScript, _folder.Work, Bundled.Read("slurm/merge.sh"));
        Directory.CreateDirectory(_folder.Logs);
    }

    // Of two equal options the later wins, so ours stand before the user's where those may replace them, and after where not.
    public string[] ArrayArguments() =>
        [
            .. Defaults("", "task-%A_%a.log"),
            $"--signal=B:USR1@{_request.Options.WarningSeconds}",
            .. _request.Options.PassedOn,
            .. ClusterOption(_clusters),
            $"--array={Ranges(NewTasks)}{_request.Options.Throttle}",
            TaskScript,
            Path.GetFullPath(_folder.JobFile),
            _root,
            $"{_request.Tasks}",
            $"{_request.CheckpointSeconds}",
            .. _request.Program,
        ];

    /// <summary><c>afterany</c> waits through requeues, where <c>afterok</c> would hang for ever after one failed task.</summary>
    public string[] MergeArguments(JobId? newArray)
    {
        string? cluster = newArray?.Cluster ?? _clusters;
        string[] awaited =
        [
            .. QueuedTasks
                .Concat(_earlierMerges)
                .Where(job => job.Id.Cluster == cluster)
                .Select(job => job.Id.Number)
                .Append(newArray?.Number)
                .OfType<string>()
                .Distinct(),
        ];
        return
        [
            .. Defaults("-merge", "merge-%j.log"),
            .. _request.Options.PassedOn,
            .. ClusterOption(cluster),
            .. awaited.Length > 0 ? [$"--dependency=afterany:{string.Join(':', awaited)}"] : (string[])[],
            MergeScript,
            _root,
            .. _request.Goal is null ? _request.Program : ProgramAndNextRound(_request.Goal, cluster),
        ];
    }

    /// <summary>What merge.sh needs to repeat this submission from inside its job.</summary>
    private string[] ProgramAndNextRound(Goal goal, string? cluster) =>
        [
            .. JobEnvironment.CarriedToSubmit(),
            .. _request.Program,
            "--then",
            "submit",
            Path.GetFullPath(_folder.JobFile),
            "--out",
            _root,
            "--tasks",
            $"{_request.Tasks}",
            "--checkpoint-seconds",
            $"{_request.CheckpointSeconds}",
            .. goal.Words,
            "--",
            .. _request.Options.ForLaterRounds,
            .. ClusterOption(cluster),
        ];

    private static string[] ClusterOption(string? clusters) => clusters is null ? [] : [$"--clusters={clusters}"];

    private string[] Defaults(string nameSuffix, string logPattern) =>
        [
            "--parsable",
            $"--job-name=swpm-{Path.GetFileName(_root)}{nameSuffix}",
            $"--output={Path.Combine(Path.GetFullPath(_folder.Logs).Replace("%", "%%"), logPattern)}",
        ];
}
