using System.Text.RegularExpressions;

namespace Swpm.Pipeline.Slurm;

/// <summary>The user's options for <c>sbatch</c>, and the little that a submission must know of them.</summary>
internal sealed partial class SbatchOptions
{
    public SbatchOptions(IReadOnlyList<string> given)
    {
        Throttle = given
            .Select(option => ThrottleOption().Match(option).Groups[1].Value)
            .LastOrDefault(value => value != "")
            ?? "";
        PassedOn = [.. given.Where(option => !ThrottleOption().IsMatch(option))];
        if (PassedOn.FirstOrDefault(option => ReservedOption().IsMatch(option)) is string reserved)
        {
            throw new InputException(
                $"{Phrases.Quote(reserved)}: swpm chooses the script and the array's indices. Remove this; "
                    + "to limit how many tasks run at once, write --array=%10."
            );
        }

        // sbatch would take the first bare word for the script.
        if (
            PassedOn
                .Where((word, index) => !word.StartsWith('-') && (index == 0 || !TakesValue(PassedOn[index - 1])))
                .FirstOrDefault()
            is string bare
        )
        {
            throw new InputException(
                $"{Phrases.Quote(bare)} is not an option of sbatch. Write them after --, like -- --time=60."
            );
        }

        static bool TakesValue(string word) => word.StartsWith('-') && !word.Contains('=');
    }

    public IReadOnlyList<string> PassedOn { get; }

    /// <summary>"%10" for at most ten tasks at once, or empty.</summary>
    public string Throttle { get; }

    /// <summary>
    /// How long before the time limit a task is warned. Slurm may be 30 s early, and a lead above the limit fires at once.
    /// </summary>
    public int WarningSeconds => TimeLimitMinutes() is > 0 and <= 3 ? 15 : 60;

    private double? TimeLimitMinutes()
    {
        string? limit = TimeOption().Matches(string.Join(' ', PassedOn)).LastOrDefault()?.Groups[1].Value
            ?? Environment.GetEnvironmentVariable("SBATCH_TIMELIMIT");
        string[] daysAndRest = (limit ?? "").Split('-');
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

    [GeneratedRegex(@"^--array=(%\d+)$")]
    private static partial Regex ThrottleOption();

    [GeneratedRegex(@"^(-a|--array($|=)|--wrap($|=))")]
    private static partial Regex ReservedOption();

    [GeneratedRegex(@"(?:^| )(?:--time[= ]|-t ?)(\S+)")]
    private static partial Regex TimeOption();
}
