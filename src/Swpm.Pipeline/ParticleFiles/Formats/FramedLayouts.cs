using System.Text.RegularExpressions;

namespace Swpm.Pipeline.ParticleFiles.Formats;

/// <summary>Finds the last snapshot in the formats that give each snapshot a header of its own.</summary>
internal static partial class FramedLayouts
{
    public static TextLayout? Find(string path, TextLines lines, Line[] opening) =>
        opening switch
        {
            [var first, ..] when IsItem(first) => OfDump(path, lines),
            [var count, var info, ..] when long.TryParse(count.Text, out _) && Properties().IsMatch(info.Text) =>
                OfExtendedXyz(path, lines),
            _ => null,
        };

    private static bool IsItem(Line line) => line.Text.StartsWith("ITEM:", StringComparison.OrdinalIgnoreCase);

    /// <summary>A SPARTA or LAMMPS dump.</summary>
    private static TextLayout OfDump(string path, TextLines lines)
    {
        (Line header, long? stated, int snapshots, bool isCountNext, long lastItem) = (default, null, 0, false, 0);
        foreach (Line line in lines.Read().Where(line => !line.IsBlank))
        {
            stated = isCountNext ? AtomCount(path, line) : stated;
            string[] words = IsItem(line) ? Fields.Split(line.Text.ToUpperInvariant()[5..], Fields.Blanks) : [];
            (isCountNext, lastItem) = (words is ["NUMBER", "OF", "ATOMS"], words.Length > 0 ? line.Number : lastItem);
            (header, snapshots) = words is ["ATOMS", ..] ? (line, snapshots + 1) : (header, snapshots);
        }

        if (snapshots == 0 || lastItem != header.Number)
        {
            throw new InputException(
                $"{path}:{lastItem}: the dump's last snapshot has no ITEM: ATOMS. "
                    + "If the file was cut short, remove that snapshot."
            );
        }

        return Last(Fields.Split(header.Text[5..], Fields.Blanks)[1..], header, snapshots, stated);
    }

    /// <summary>Each frame is a count, a line whose Properties name the columns, and the rows.</summary>
    private static TextLayout OfExtendedXyz(string path, TextLines lines)
    {
        (Line header, long stated, long rowsLeft, int frames, bool isHeaderNext) = (default, 0, 0, 0, false);
        foreach (Line line in lines.Read().Where(line => !line.IsBlank && !line.IsComment))
        {
            if (isHeaderNext)
            {
                (header, frames, isHeaderNext) = (line, frames + 1, false);
            }
            else if (rowsLeft-- == 0)
            {
                (rowsLeft, isHeaderNext) = (stated = AtomCount(path, line), true);
            }
        }

        string[] parts = Properties().Match(header.Text).Groups[1].Value.Split(':');
        List<string> names = [];
        foreach (string[] property in parts.Chunk(3))
        {
            names.AddRange(
                property is [string name, _, string size] && byte.TryParse(size, out byte count) && !isHeaderNext
                    ? count switch
                    {
                        1 => [name],
                        3 => "xyz".Select(axis => $"{name}_{axis}"),
                        _ => Enumerable.Range(1, count).Select(number => $"{name}_{number}"),
                    }
                    : throw new InputException(
                        $"{path}:{header.Number}: the last frame has no Properties of the form NAME:TYPE:COUNT. "
                            + "If the file was cut short, remove that frame."
                    )
            );
        }

        return Last(names, header, frames, stated);
    }

    private static long AtomCount(string path, Line line) =>
        long.TryParse(line.Text, out long count) && count >= 0
            ? count
            : throw new InputException($"{path}:{line.Number}: expected the number of atoms.");

    private static TextLayout Last(IReadOnlyList<string> names, Line header, int snapshots, long? stated) =>
        new(
            names,
            Fields.Blanks,
            header.Number + 1,
            snapshots > 1 ? $"using the last of {snapshots:N0} snapshots, from line {header.Number}." : null,
            stated
        );

    [GeneratedRegex("""\bProperties\s*=\s*"?([^\s"]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex Properties();
}
