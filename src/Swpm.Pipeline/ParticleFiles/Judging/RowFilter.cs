using Swpm.Pipeline.ParticleFiles.Formats;
using Swpm.Pipeline.ParticleFiles.Naming;

namespace Swpm.Pipeline.ParticleFiles.Judging;

/// <summary>Chooses rows by the user's conditions.</summary>
internal sealed class RowFilter(RowSource file, IReadOnlyList<string> where)
{
    private const int MostExamples = 5;

    private readonly (int Column, string Text, double Number, HashSet<string> Seen)[] _conditions =
    [
        .. where.Select(condition =>
            condition.Split('=', 2, StringSplitOptions.TrimEntries) is [string name, string value]
                ? (ColumnRoles.Locate(file, name), value, Fields.Number(value), new HashSet<string>())
                : throw file.RefuseAll($"{Phrases.Quote(condition)} is not a condition. Write it as COLUMN=VALUE.")
        ),
    ];

    private bool _hasAdmitted;

    /// <summary>Why no row was admitted, to end a sentence.</summary>
    public string Explanation =>
        (where.Count > 0 ? $" where {string.Join(" and ", where)}." : ".")
        + string.Concat(
            _conditions
                .Where(condition => condition.Seen.Count > 0 && !_hasAdmitted)
                .Select(condition =>
                    $" {Phrases.Quote(file.Names[condition.Column])} holds values such as {ColumnNames.Listing(condition.Seen)}."
                )
        );

    /// <summary>Whether the current row is wanted.</summary>
    public bool Admits()
    {
        foreach (var (column, text, number, seen) in _conditions)
        {
            if (!Meets(column, text, number))
            {
                if (!_hasAdmitted && seen.Count < MostExamples)
                {
                    seen.Add($"{file.Value(column)}");
                }

                return false;
            }
        }

        return _hasAdmitted = true;
    }

    private bool Meets(int column, string text, double number)
    {
        // A float32 column holds 0.1 only as the nearest float.
        double cell = file.Number(column);
        if (!double.IsNaN(cell) && !double.IsNaN(number))
        {
            return cell == number || (cell == (float)number && cell != 0 && !double.IsInteger(number));
        }

        object? value = file.Value(column);
        bool isTruth = value is bool || bool.TryParse(text, out _);
        return $"{value}".Trim().Equals(text, isTruth ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
    }
}
