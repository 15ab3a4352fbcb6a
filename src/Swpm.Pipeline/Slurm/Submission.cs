using System.IO.Hashing;
using System.Text;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Merging;
using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.Slurm;

/// <summary>What the user asked for. <c>Program</c> is the command that starts this swpm.</summary>
internal sealed record SubmitRequest(
    int Tasks,
    double CheckpointSeconds,
    SbatchOptions Options,
    IReadOnlyList<string> Program
);

/// <summary>What is left to submit of a run, and the <c>sbatch</c> arguments that do it.</summary>
/// <remarks>
/// A run's jobs are known in the queue by the names of their scripts, which hold a hash of the folder's path. The user's options
/// can replace a job's name or comment, but not that; and no record on the disk can go stale.
/// </remarks>
internal sealed class Submission
{
    private readonly RunFolder _folder;
    private readonly SubmitRequest _request;
    private readonly string _root,
        _scriptPrefix;

    /// <summary>The queue must be read before the shards, or a task that ends in between would be submitted again.</summary>
    public Submission(RunFolder folder, SubmitRequest request, IReadOnlyList<QueuedJob> queue, CancellationToken stop)
    {
        (_folder, _request) = (folder, request);
        _root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder.Root));
        _scriptPrefix = $"swpm-{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(_root)):x16}";
        if (_root.Any(letter => letter == '\\' || char.IsControl(letter)) && !OperatingSystem.IsWindows())
        {
            throw new InputException(
                $"{Phrases.Quote(_root)}: Slurm cannot write logs to a path with a backslash or a line break. "
                    + "Choose another --out."
            );
        }

        QueuedJob[] ours = [.. queue.Where(job => job.Script.Contains(_scriptPrefix, StringComparison.Ordinal))];
        ILookup<bool, QueuedJob> byIsMerge = ours.ToLookup(job =>
            job.Script.Contains(MergeScript, StringComparison.Ordinal)
        );
        if (byIsMerge[false].FirstOrDefault(job => !job.Script.Contains(TaskScript, StringComparison.Ordinal)) is { } other)
        {
            throw new InputException(
                $"--tasks: array {other.Id} is still working on this run with another number of tasks. "
                    + $"Use that number, or wait for it, or cancel it with: scancel {other.Id}"
            );
        }

        QueuedTasks = [.. byIsMerge[false]];
        RunStatus status = RunStatus.Of(folder, TaskShare.Everything, stop);
        Damage = [.. status.Shards.Select(shard => shard.Damage).OfType<string>()];
        NewTasks =
        [
            .. status
                .Unfinished.Select(shard => TaskShare.TaskOf(shard.Shard, request.Tasks))
                .Except(QueuedTasks.Select(job => job.Task ?? -1))
                .Order(),
        ];
        IsFinished = status.IsComplete && Merger.IsFinished(folder);
        NeedsMerge = NewTasks.Count > 0 || !(IsFinished || byIsMerge[true].Any());
    }

    public IReadOnlyList<QueuedJob> QueuedTasks { get; }

    public IReadOnlyList<int> NewTasks { get; }

    public IReadOnlyList<string> Damage { get; }

    public bool IsFinished { get; }

    public bool NeedsMerge { get; }

    public string TaskScript => $"{_scriptPrefix}-task-of-{_request.Tasks}.sh";

    public string MergeScript => $"{_scriptPrefix}-merge.sh";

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
        _folder.Disk.WriteText(ScriptPath(TaskScript), _folder.Work, Bundled.Read("slurm/task.sh"));
        _folder.Disk.WriteText(ScriptPath(MergeScript), _folder.Work, Bundled.Read("slurm/merge.sh"));
        Directory.CreateDirectory(_folder.Logs);
    }

    // Of two equal options the later wins, so ours stand before the user's where those may replace them, and after where not.
    public string[] ArrayArguments() =>
        [
            .. Defaults("", "task-%A_%a.log"),
            $"--signal=B:USR1@{_request.Options.WarningSeconds}",
            .. _request.Options.PassedOn,
            $"--array={Ranges(NewTasks)}{_request.Options.Throttle}",
            ScriptPath(TaskScript),
            Path.GetFullPath(_folder.JobFile),
            _root,
            $"{_request.Tasks}",
            $"{_request.CheckpointSeconds}",
            .. _request.Program,
        ];

    /// <summary><c>afterany</c> waits through requeues, where <c>afterok</c> would hang for ever after one failed task.</summary>
    public string[] MergeArguments(string? newArray)
    {
        string[] awaited = [.. QueuedTasks.Select(job => job.Id).Append(newArray).OfType<string>().Distinct()];
        return
        [
            .. Defaults("-merge", "merge-%j.log"),
            .. _request.Options.PassedOn,
            .. awaited.Length > 0 ? [$"--dependency=afterany:{string.Join(':', awaited)}"] : (string[])[],
            ScriptPath(MergeScript),
            _root,
            .. _request.Program,
        ];
    }

    private string[] Defaults(string nameSuffix, string logPattern) =>
        [
            "--parsable",
            $"--job-name=swpm-{Path.GetFileName(_root)}{nameSuffix}",
            $"--output={Path.Combine(Path.GetFullPath(_folder.Logs).Replace("%", "%%"), logPattern)}",
        ];

    private string ScriptPath(string name) => Path.Combine(Path.GetFullPath(_folder.Work), "slurm", name);
}
