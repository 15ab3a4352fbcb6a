using System.Text.RegularExpressions;
using Swpm.Pipeline.ParticleFiles.Naming;

namespace Swpm.Pipeline.ParticleFiles.Formats;

/// <summary>
/// Snapshots that follow each other with only a comment such as "# t = 0.5", or blank lines, between them.
/// They are read as if a last column told them apart.
/// </summary>
internal sealed partial class Sections
{
    private readonly List<(long FirstLine, double Value)> _starts;
    private int _current;

    private Sections(string name, List<(long, double)> starts) => (Name, _starts) = (name, starts);

    public string Name { get; }

    /// <summary>Goes through the file once.</summary>
    /// <returns>The number of rows, and the sections if there are several.</returns>
    public static (long Rows, Sections? Sections) Survey(TextLines lines, long firstLine)
    {
        List<(long, double)> marked = [],
            spaced = [];
        (string? name, double? mark, long rows, int blanks, int widestGap) = (null, null, 0, 0, 0);
        (long sectionRows, long firstRows, bool areEqual) = (0, 0, true);
        foreach (Line line in lines.Read())
        {
            if (line.IsBlank)
            {
                blanks++;
            }
            else if (line.IsComment || line.Number < firstLine)
            {
                Match? label = Label()
                    .Matches(line.Text)
                    .FirstOrDefault(label =>
                        name is null ? Vocabulary.NamesSnapshot(label.Groups[1].Value) : label.Groups[1].Value == name
                    );
                if (label is not null && (line.Number > firstLine || line.Number + 3 >= firstLine))
                {
                    (name, mark) = (label.Groups[1].Value, Fields.Number(label.Groups[2].Value));
                }
            }
            else
            {
                if (rows == 0 || mark is not null)
                {
                    marked.Add((line.Number, mark ?? double.NaN));
                }

                if (rows == 0 || (blanks > 0 && areEqual))
                {
                    firstRows = spaced.Count == 1 ? sectionRows : firstRows;
                    areEqual = rows == 0 || (sectionRows == firstRows && sectionRows > 1);
                    spaced.Add((line.Number, spaced.Count + 1));
                    (sectionRows, widestGap) = (0, rows == 0 ? 0 : Math.Max(widestGap, blanks));
                }

                (rows, sectionRows, mark, blanks) = (rows + 1, sectionRows + 1, null, 0);
            }
        }

        // One blank line in the middle may be chance. Two are how gnuplot divides sets of data.
        bool isSpaced = areEqual && sectionRows == firstRows && (spaced.Count > 2 || widestGap > 1);
        return (
            rows,
            marked.Count > 1 ? new(name!, marked)
            : isSpaced ? new("block", spaced)
            : null
        );
    }

    /// <summary>The value at a line. Lines are asked for in their order.</summary>
    public double At(long line)
    {
        while (_current + 1 < _starts.Count && _starts[_current + 1].FirstLine <= line)
        {
            _current++;
        }

        return _starts[_current].Value;
    }

    [GeneratedRegex(@"(?<!\p{L})(\p{L}+)(?>\s*[=:#]?\s*)([-+]?\.?\d[\d.]*(?:[eEdD][-+]?\d+)?)")]
    private static partial Regex Label();
}
