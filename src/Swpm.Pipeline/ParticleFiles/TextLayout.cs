namespace Swpm.Pipeline.ParticleFiles;

/// <summary>Where the rows of a text file are, and how they are split.</summary>
/// <param name="Names">The columns.</param>
/// <param name="Delimiter">What separates them.</param>
/// <param name="FirstLine">The first line that may be a row.</param>
/// <param name="Note">What was passed over on the way there.</param>
/// <param name="StatedRows">The number of rows, where the file states it.</param>
internal sealed record TextLayout(
    IReadOnlyList<string> Names,
    char Delimiter,
    long FirstLine,
    string? Note = null,
    long? StatedRows = null
)
{
    private const int MostOpeningLines = 5000;

    public static TextLayout Find(string path, TextLines lines, IReadOnlyList<string>? chosen)
    {
        Line[] opening = [.. lines.Read().Where(line => !line.IsBlank).Take(MostOpeningLines)];
        Line[] content = [.. opening.Where(line => !line.IsComment)];
        if (content.Length == 0)
        {
            throw new InputException($"{path}: the file holds no particles.");
        }

        if (content[0].Text.StartsWith("ITEM:", StringComparison.OrdinalIgnoreCase))
        {
            return OfDump(path, lines);
        }

        // Rows of numbers before a header would be lost, so the header is looked for only up to the first of them.
        Line firstNumbers = content.FirstOrDefault(line =>
            Fields.Delimiters.Any(delimiter => IsAllNumbers(line, delimiter))
        );
        Line[] candidates = [.. opening.TakeWhile(line => line != firstNumbers)];
        bool IsKnown(string[] names) => ColumnNames.LookLikeHeader(names, chosen);
        TextLayout found = LastHeader(candidates, IsKnown, mustFit: true)
            ?? LastHeader(candidates, IsKnown, mustFit: false)
            ?? LastHeader(
                candidates.Where(line => !line.IsComment).TakeLast(1),
                names => CountNumbers(names) == 0,
                mustFit: true
            )
            ?? LastHeader(content.Take(1), names => CountNumbers(names) == 0, mustFit: true)
            ?? WithoutHeader(path, firstNumbers.Number > 0 ? firstNumbers : content[0], chosen);

        Line[] titles = [.. content.Where(line => line.Number < found.FirstLine && line.Number != found.HeaderLine)];
        if (
            titles.FirstOrDefault(title =>
                Fields.Split(title.Text, found.Delimiter) is var fields
                && fields.Length == found.Names.Count
                && CountNumbers(fields) >= 2
            ) is
            { Number: > 0 } row
        )
        {
            throw new InputException(
                $"{path}:{row.Number}: this looks like a row, but it is not read as one. "
                    + "Mend it, or start it with # if it is a title."
            );
        }

        return found with
        {
            Note =
                titles.Length == 0
                    ? null
                    : $"passed over {Phrases.Count(titles.Length, "title line")}, from line {titles[0].Number}.",
        };

        TextLayout? LastHeader(IEnumerable<Line> lines, Func<string[], bool> isHeader, bool mustFit) =>
            lines.Select(line => TryHeader(line, content, isHeader, mustFit)).LastOrDefault(layout => layout is not null);
    }

    private long HeaderLine { get; init; }

    private static int CountNumbers(string[] fields) => fields.Count(field => !double.IsNaN(Fields.Number(field)));

    private static bool IsAllNumbers(Line line, char delimiter) =>
        Fields.Split(line.Text, delimiter).Where(field => field != "").ToArray() is { Length: >= 3 } fields
        && CountNumbers(fields) == fields.Length;

    /// <summary>The layout if the line is a header. One in a comment may be split otherwise than the rows.</summary>
    private static TextLayout? TryHeader(Line header, Line[] content, Func<string[], bool> isHeader, bool mustFit)
    {
        foreach (char delimiter in Fields.Delimiters)
        {
            string[] names = ColumnNames.FromHeader(header.Uncommented, delimiter);
            if (names.Length < 3 || !isHeader(names))
            {
                continue;
            }

            Line next = content.FirstOrDefault(line => line.Number > header.Number);
            char fitting = Fields
                .Delimiters.Prepend(delimiter)
                .Select(candidate => (Delimiter: candidate, Fields: Fields.Split(next.Text ?? "", candidate)))
                .Where(row =>
                    ColumnNames.WithoutExtras(row.Fields, names.Length).Length == names.Length
                    && CountNumbers(row.Fields) > 0
                )
                .OrderByDescending(row => CountNumbers(row.Fields))
                .FirstOrDefault()
                .Delimiter;
            if (fitting != default || !mustFit)
            {
                return new(names, fitting != default ? fitting : delimiter, header.Number + 1)
                {
                    HeaderLine = header.Number,
                };
            }
        }

        return null;
    }

    private static TextLayout WithoutHeader(string path, Line first, IReadOnlyList<string>? chosen)
    {
        char delimiter = Fields.Delimiters.MaxBy(candidate => CountNumbers(Fields.Split(first.Text, candidate)));
        int count = ColumnNames.WithoutExtras(Fields.Split(first.Text, delimiter), 0).Length;
        return chosen switch
        {
            not null when chosen.All(name => int.TryParse(name, out _)) => new(
                [.. Enumerable.Range(1, count).Select(ColumnNames.Unnamed)],
                delimiter,
                first.Number
            ),
            not null when chosen.Count == count => new(chosen, delimiter, first.Number),
            _ => throw new InputException(
                $"{path}:{first.Number}: no header names the velocity columns. Add a line such as vx,vy,vz,weight, or "
                    + ColumnNames.HowToName("1", "2", "3", "4")
            ),
        };
    }

    /// <summary>The last snapshot of a SPARTA or LAMMPS dump.</summary>
    private static TextLayout OfDump(string path, TextLines lines)
    {
        (Line header, long? stated, int snapshots, bool isCountNext, long lastItem) = (default, null, 0, false, 0);
        foreach (Line line in lines.Read().Where(line => !line.IsBlank))
        {
            if (isCountNext)
            {
                stated = long.TryParse(line.Text, out long count)
                    ? count
                    : throw new InputException($"{path}:{line.Number}: expected the number of atoms.");
            }

            string[] words = line.Text.StartsWith("ITEM:", StringComparison.OrdinalIgnoreCase)
                ? Fields.Split(line.Text.ToUpperInvariant()[5..], Fields.Blanks)
                : [];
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

        string? note = snapshots > 1 ? $"using the last of {snapshots:N0} snapshots, from line {header.Number}." : null;
        return new(Fields.Split(header.Text[5..], Fields.Blanks)[1..], Fields.Blanks, header.Number + 1, note, stated);
    }
}
