using System.Text.RegularExpressions;

namespace Swpm.Pipeline.Slurm;

/// <summary>The user's options for <c>sbatch</c>, and the little that a submission must know of them.</summary>
internal sealed partial class SbatchOptions
{
    private readonly string? _timeLimit;

    public SbatchOptions(IReadOnlyList<string> given)
    {
        List<SbatchOption> options = SbatchSyntax.Split(given);
        if (options.Find(IsReserved) is { } reserved)
        {
            throw new InputException(
                $"{Phrases.Quote(string.Join(' ', reserved.Words))}: swpm chooses the script and the array's indices. "
                    + "Remove this; to limit how many tasks run at once, write --array=%10."
            );
        }

        Throttle = Last("array") ?? "";
        Clusters = Last("clusters") ?? Variable("SLURM_CLUSTERS") ?? Variable("SBATCH_CLUSTERS");
        _timeLimit = Last("time") ?? Variable("SBATCH_TIMELIMIT");

        // --quiet would hide the job's id, which is all that sbatch prints here.
        PassedOn =
        [
            .. options
                .Where(option => option.Name is not ("array" or "clusters" or "quiet"))
                .SelectMany(option => option.Words),
        ];

        // The job that the first round waited for may be forgotten by then, and a merge must not wait for its successor.
        ForLaterRounds =
        [
            .. options
                .Where(option => option.Name is not ("clusters" or "dependency" or "wait"))
                .SelectMany(option => option.Words),
        ];

        string? Last(string name) => options.FindLast(option => option.Name == name)?.Value;

        static string? Variable(string name) =>
            Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? text : null;

        static bool IsReserved(SbatchOption option) =>
            option.Name == "wrap" || (option.Name == "array" && !ThrottleValue().IsMatch(option.Value!));
    }

    /// <summary>The clusters to choose from, or null for the local one.</summary>
    public string? Clusters { get; }

    public IReadOnlyList<string> PassedOn { get; }

    /// <summary>The options with which a merge submits the next round, but for the cluster.</summary>
    public IReadOnlyList<string> ForLaterRounds { get; }

    /// <summary>"%10" for at most ten tasks at once, or empty.</summary>
    public string Throttle { get; }

    /// <summary>
    /// How long before the time limit a task is warned. Slurm may be 30 s early, and a lead above the limit fires at once.
    /// </summary>
    public int WarningSeconds => TimeLimitMinutes() is > 0 and <= 3 ? 15 : 60;

    private double? TimeLimitMinutes()
    {
        string[] daysAndRest = (_timeLimit ?? "").Split('-');
        double[] parts =
        [
            .. daysAndRest[^1].Split(':').Select(part => double.TryParse(part, out double number) ? number : double.NaN),
        ];
        return (daysAndRest, parts) switch
        {
            ([_], [double minutes]) => minutes,
            ([_], [double minutes, double seconds]) => minutes + seconds / 60,
            ([_] or ["0", _], [double hours, double minutes, double seconds]) => 60 * hours + minutes + seconds / 60,
            (["0", _], [double hours, double minutes]) => 60 * hours + minutes,
            _ => null,
        };
    }

    [GeneratedRegex(@"^%\d+$")]
    private static partial Regex ThrottleValue();
}
