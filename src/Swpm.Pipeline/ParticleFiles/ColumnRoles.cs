namespace Swpm.Pipeline.ParticleFiles;

/// <summary>Which columns hold the velocity and the weight. A doubt is refused, never guessed.</summary>
internal sealed record ColumnRoles(int X, int Y, int Z, int? Weight)
{
    public int[] Velocity => [X, Y, Z];

    public static ColumnRoles Find(RowSource file, IReadOnlyList<string>? chosen)
    {
        // Names given for a file without a header have become its header, and are recognised like any other.
        ColumnRoles roles = chosen is null || ReferenceEquals(chosen, file.Names) ? Recognise(file) : Choose(file, chosen);
        string[] units =
        [
            .. roles
                .Velocity.Select(column => ColumnNames.UnitOf(file.Names[column]))
                .Where(unit => unit != "")
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        return units.Length <= 1
            ? roles
            : throw Refuse(
                file,
                $"the velocity columns have different units: {string.Join(", ", units)}. Convert them to one."
            );
    }

    /// <summary>The column that the user means by a name, or by a number from 1.</summary>
    public static int Locate(RowSource file, string wanted)
    {
        int[] exact = Matching(file, name => name == wanted.Trim());
        return (exact.Length > 0 ? exact : Matching(file, name => ColumnNames.Key(name) == ColumnNames.Key(wanted))) switch
        {
            [int column] => column,
            [] when int.TryParse(wanted, out int number) && number >= 1 && number <= file.Names.Count => number - 1,
            [] => throw Refuse(file, $"there is no column {Phrases.Quote(wanted)}. {Listing(file)}"),
            _ => throw Refuse(
                file,
                $"several columns are called {Phrases.Quote(wanted)}. Give the number of the one you mean, from 1."
            ),
        };
    }

    private static ColumnRoles Choose(RowSource file, IReadOnlyList<string> chosen)
    {
        int[] columns = [.. chosen.Select(name => Locate(file, name))];
        return columns.Length is 3 or 4 && columns.Distinct().Count() == columns.Length
            ? new(columns[0], columns[1], columns[2], columns.Length == 4 ? columns[3] : null)
            : throw Refuse(file, "name three different columns for vx, vy and vz, and a fourth if there is a weight.");
    }

    private static ColumnRoles Recognise(RowSource file)
    {
        int[][] velocity = [.. "xyz".Select(axis => Matching(file, name => ColumnNames.IsVelocity(name, axis)))];
        int[] weight = Matching(file, ColumnNames.IsWeight);
        if (velocity.Any(matches => matches.Length != 1))
        {
            string[] example = ColumnNames.DoubtfulVelocity(file.Names) ?? ["1", "2", "3"];
            throw Refuse(
                file,
                $"it is not certain which columns are vx, vy and vz. {Listing(file)} To settle it, "
                    + ColumnNames.HowToName([.. example, .. weight.Take(1).Select(column => file.Names[column])])
            );
        }

        int[] doubtful =
            weight.Length == 0 ? Matching(file, ColumnNames.MayBeWeight)
            : weight.Length > 1 ? weight
            : [];
        if (doubtful.Length > 0)
        {
            throw Refuse(
                file,
                $"{string.Join(" or ", doubtful.Select(column => Phrases.Quote(file.Names[column])))} may be the "
                    + "weight. To settle it, "
                    + ColumnNames.HowToName([
                        .. velocity.Select(matches => file.Names[matches[0]]),
                        file.Names[doubtful[0]],
                    ])
            );
        }

        return new(velocity[0][0], velocity[1][0], velocity[2][0], weight is [int only] ? only : null);
    }

    private static int[] Matching(RowSource file, Func<string, bool> matches) =>
        [.. Enumerable.Range(0, file.Names.Count).Where(column => matches(file.Names[column]))];

    private static string Listing(RowSource file) =>
        $"The columns are {string.Join(", ", file.Names.Take(30).Select(Phrases.Quote))}.";

    private static InputException Refuse(RowSource file, string message) => new($"{file.Path}: {message}");
}
