using System.ComponentModel;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;

namespace Swpm.Pipeline.Slurm;

/// <summary>A job that is waiting or running. An array appears once for each task.</summary>
internal sealed record QueuedJob(string Id, int? Task, string Script);

/// <summary>Calls <c>sbatch</c> and <c>squeue</c>. Arguments go to them as they are, with no shell in between.</summary>
internal sealed class SlurmClient(ILogger log)
{
    private static readonly string[] PassingFaults =
    [
        "timed out",
        "Unable to contact",
        "temporarily unavailable",
        "Zero Bytes were transmitted",
        "try again",
    ];

    private readonly ResiliencePipeline _retries = new ResiliencePipelineBuilder()
        .AddRetry(
            new RetryStrategyOptions
            {
                MaxRetryAttempts = 3,
                Delay = TimeSpan.FromSeconds(2),
                BackoffType = DelayBackoffType.Exponential,
                ShouldHandle = new PredicateBuilder().Handle<WorkFailedException>(error =>
                    PassingFaults.Any(fault => error.Message.Contains(fault, StringComparison.OrdinalIgnoreCase))
                ),
                OnRetry = retry =>
                {
                    log.LogWarning("{Error} Trying again.", retry.Outcome.Exception!.Message);
                    return default;
                },
            }
        )
        .Build();

    public static bool IsInstalled =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, "sbatch")));

    public List<QueuedJob> Queue(CancellationToken stop) => _retries.Execute(_ => ReadQueue(), stop);

    /// <summary>Submits <paramref name="script"/>, which the arguments name too, and returns the job's id.</summary>
    public string Submit(IReadOnlyList<string> arguments, string script, CancellationToken stop)
    {
        string[] before = [.. Queue(stop).Select(job => job.Id)];
        int attempts = 0;

        // An sbatch that timed out may have submitted all the same.
        return _retries.Execute(
            _ =>
                (
                    attempts++ > 0
                        ? ReadQueue()
                            .Find(job => job.Script.Contains(script, StringComparison.Ordinal) && !before.Contains(job.Id))
                            ?.Id
                        : null
                ) ?? ReadId(Call("sbatch", arguments)),
            stop
        );
    }

    /// <summary>The last line is "id" or "id;cluster"; a site may print notices before it.</summary>
    private static string ReadId(string output) =>
        output.Trim().Split('\n')[^1].Split(';')[0] is var id && long.TryParse(id, out _)
            ? id
            : throw new WorkFailedException(
                $"sbatch gave no job id, but {Phrases.Quote(output.Trim())}. Check the options after --."
            );

    private static List<QueuedJob> ReadQueue() =>
        [
            .. from line in Call(
                    "squeue",
                    ["--noheader", "--all", "--array", $"--user={Environment.UserName}", "--format=%F %K %o"]
                )
                .Split('\n')
            let fields = line.Split(' ', 3)
            where fields.Length == 3
            select new QueuedJob(fields[0], int.TryParse(fields[1], out int task) ? task : null, fields[2]),
        ];

    private static string Call(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The submitter's own allocation would leak into the new jobs, and its squeue defaults could hide queued ones.
        foreach (
            string name in start
                .Environment.Keys.Where(name =>
                    name == "SLURM_CPUS_PER_TASK"
                    || name.StartsWith("SLURM_ARRAY_", StringComparison.Ordinal)
                    || name.StartsWith("SQUEUE_", StringComparison.Ordinal)
                )
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new WorkFailedException($"{program} failed: {errors.Result.Trim()}");
        }
        catch (Win32Exception error)
        {
            throw new WorkFailedException($"{program} cannot be started: {error.Message}", error);
        }
    }
}
