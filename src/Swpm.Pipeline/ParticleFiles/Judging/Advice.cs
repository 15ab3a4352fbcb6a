using System.Text.Encodings.Web;
using System.Text.Json;
using Swpm.Pipeline.ParticleFiles.Formats;
using Swpm.Pipeline.ParticleFiles.Naming;

namespace Swpm.Pipeline.ParticleFiles.Judging;

/// <summary>Spells flags and manifest keys so that they can be pasted as they stand.</summary>
internal static class Advice
{
    public const string Pool = "--pool (in a job, \"pool\": true)";

    public static string Columns(RowSource file, IEnumerable<int> columns)
    {
        string[] words = [.. columns.Select(column => WordFor(file, column))];
        return $"--columns {Phrases.ShellWord(string.Join(',', words))} (in a job, \"columns\": {JsonList(words)})";
    }

    public static string Where(RowSource file, IEnumerable<(int Column, object? Value)> conditions)
    {
        string[] words = [.. conditions.Select(condition => $"{WordFor(file, condition.Column)}={condition.Value}")];
        return string.Concat(words.Select(word => $"--where {Phrases.ShellWord(Phrases.Printable(word))} "))
            + $"(in a job, \"where\": {JsonList(words)})";
    }

    /// <summary>The column's name if that survives a command line and finds only this column, or else its number.</summary>
    private static string WordFor(RowSource file, int column)
    {
        string name = file.Names[column];
        bool isUsable =
            name is [not '-', ..] and { Length: <= 60 }
            && name == name.Trim()
            && name != ColumnNames.Unnamed(column + 1)
            && !name.Any(letter => letter is ',' or '=' or '\uFFFD' || char.IsControl(letter))
            && file.Names.Count(other => other == name) == 1;
        string number = $"{column + 1}";
        while (!isUsable && file.Names.Any(other => ColumnNames.Key(other) == number))
        {
            // A name wins over a number, so the number is spelt as no name is.
            number = $"0{number}";
        }

        return isUsable ? name : number;
    }

    private static string JsonList(IEnumerable<string> words) =>
        $"[{string.Join(", ", words.Select(word => $"\"{JsonEncodedText.Encode(word, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\""))}]";
}
