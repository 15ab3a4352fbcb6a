namespace Swpm.Pipeline.Slurm;

/// <summary>One option: its full name if known, its value, and the words that hand it to <c>sbatch</c>.</summary>
internal sealed record SbatchOption(string? Name, string? Value, string[] Words);

/// <summary>Reads options as <c>sbatch</c> does: -t5, -t 5, -Ht5, --time=5, --time 5, or a name cut short.</summary>
internal static class SbatchSyntax
{
    private const string LettersWithValue = "AaBbCcDdeFGiJLMmNnopqStwx";

    // The part before | is the shortest that sbatch can tell from its other options.
    private static readonly string[] NamesWithValue = ["ar|ray", "cluster|s", "dep|endency", "time|", "wr|ap"];

    // These take no value, or only one after "=".
    private static readonly string[] NamesWithoutValue =
    [
        "conti|guous",
        "exclus|ive",
        "ge|t-user-env",
        "ho|ld",
        "ig|nore-pbs",
        "ni|ce",
        "no-k|ill",
        "no-r|equeue",
        "overc|ommit",
        "overs|ubscribe",
        "pars|able",
        "prop|agate",
        "qu|iet",
        "reb|oot",
        "req|ueue",
        "sp|read-job",
        "te|st-only",
        "use|-min-nodes",
        "verb|ose",
        "wait|",
    ];

    public static List<SbatchOption> Split(IEnumerable<string> given)
    {
        List<SbatchOption> options = [];
        var words = new Queue<string>(given);
        while (words.TryDequeue(out string? word))
        {
            if (!word.StartsWith('-') || word is "-" or "--")
            {
                // sbatch would take it, or what follows, for the script.
                throw new InputException(
                    $"{Phrases.Quote(word)} is not an option of sbatch. Write them after --, like -- --time=60."
                );
            }

            options.AddRange(word[1] == '-' ? [ReadLong(word, words)] : ReadLetters(word, words));
        }

        return options;
    }

    private static SbatchOption ReadLong(string word, Queue<string> rest)
    {
        string[] parts = word[2..].Split('=', 2);
        string? withValue = Complete(parts[0], NamesWithValue),
            withoutValue = Complete(parts[0], NamesWithoutValue);
        if (parts.Length == 2 || withoutValue is not null)
        {
            return new(withValue ?? withoutValue, parts.ElementAtOrDefault(1), [word]);
        }

        // Sites and later releases add options, so any other name is passed on, with the bare word that follows it.
        return withValue is not null || (rest.TryPeek(out string? next) && !next.StartsWith('-'))
            ? WithNextWord(withValue, word, rest)
            : new(null, null, [word]);
    }

    private static IEnumerable<SbatchOption> ReadLetters(string word, Queue<string> rest)
    {
        for (int at = 1; at < word.Length; at++)
        {
            char letter = word[at];
            string attached = word[(at + 1)..];
            string? name = letter switch
            {
                'a' => "array",
                'd' => "dependency",
                'M' => "clusters",
                'Q' => "quiet",
                't' => "time",
                'W' => "wait",
                _ => null,
            };

            // The value of -k is optional.
            if (LettersWithValue.Contains(letter) || (letter == 'k' && attached != ""))
            {
                yield return attached == ""
                    ? WithNextWord(name, $"-{letter}", rest)
                    : new(name, attached, [$"-{word[at..]}"]);
                yield break;
            }

            yield return new(name, null, [$"-{letter}"]);
        }
    }

    private static SbatchOption WithNextWord(string? name, string word, Queue<string> rest) =>
        rest.TryDequeue(out string? value)
            ? new(name, value, [word, value])
            : throw new InputException($"{Phrases.Quote(word)}: this option of sbatch needs a value after it.");

    private static string? Complete(string typed, string[] names) =>
        names
            .Where(name => typed.Length >= name.IndexOf('|'))
            .Select(name => name.Replace("|", ""))
            .FirstOrDefault(name => name.StartsWith(typed, StringComparison.Ordinal));
}
