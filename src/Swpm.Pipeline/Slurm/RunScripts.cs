using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using Swpm.Pipeline.Exporting;
using Swpm.Pipeline.Precision;
using Swpm.Pipeline.RunFolders;

namespace Swpm.Pipeline.Slurm;

/// <summary>Names a run's batch scripts, and knows the run's jobs in the queue by them.</summary>
/// <remarks>
/// The user's options can replace a job's name or comment, but not its script; and no record on the disk can go stale.
/// </remarks>
internal sealed partial class RunScripts
{
    private readonly string _folder,
        _hash;

    public RunScripts(RunFolder run)
    {
        // Links stay as the user wrote them, since what they lead to may have another name on the compute nodes.
        Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(run.Root));
        _folder = Path.Combine(Path.GetFullPath(run.Work), "slurm");
        _hash = Hash(Root);
    }

    public string Root { get; }

    /// <summary>What stands for a goal in the name of a merge's script.</summary>
    public static string NameOf(Goal goal) => Hash(string.Join('\n', goal.Words));

    /// <summary>The name of the goal of a merge that submits further rounds, or null for any other job.</summary>
    public static string? GoalOf(QueuedJob job) =>
        Script().Match(job.Command).Groups["goal"] is { Success: true } goal ? goal.Value : null;

    /// <summary>The number of tasks that the job's array was dealt for, or null for a merge.</summary>
    public static int? TaskCountOf(QueuedJob job) =>
        int.TryParse(Script().Match(job.Command).Groups["tasks"].Value, out int tasks) ? tasks : null;

    public string MergePath(Goal? goal) =>
        Path.Combine(_folder, $"swpm-{_hash}-merge{(goal is null ? "" : $"-until-{NameOf(goal)}")}.sh");

    public string TaskPath(int tasks) => Path.Combine(_folder, $"swpm-{_hash}-task-of-{tasks}.sh");

    /// <summary>The run's jobs, by whichever of the folder's names they were submitted.</summary>
    public List<QueuedJob> JobsAmong(IEnumerable<QueuedJob> queue) =>
        [.. queue.GroupBy(job => job.Command).Where(jobs => IsOurs(Script().Match(jobs.Key))).SelectMany(jobs => jobs)];

    private static string Hash(string text) => $"{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(text)):x16}";

    private bool IsOurs(Match script) =>
        script.Success && (script.Groups["hash"].Value == _hash || LeadsHere(script.Groups["folder"].Value));

    private bool LeadsHere(string folder) =>
        Directory.Exists(folder) && OutputFile.Resolved(folder) == OutputFile.Resolved(_folder);

    // Some releases of Slurm print the script's arguments after it.
    [GeneratedRegex(
        @"^(?<folder>.*?)swpm-(?<hash>[0-9a-f]{16})-"
            + @"(merge(-until-(?<goal>[0-9a-f]{16}))?|task-of-(?<tasks>\d+))\.sh( |$)"
    )]
    private static partial Regex Script();
}
