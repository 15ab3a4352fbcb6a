using Swpm.Pipeline.ParticleFiles.Formats;
using Swpm.Pipeline.ParticleFiles.Naming;

namespace Swpm.Pipeline.ParticleFiles.Judging;

/// <summary>Which columns hold the velocity and the weight. A doubt is refused, never guessed.</summary>
internal sealed record ColumnRoles(int X, int Y, int Z, int? Weight)
{
    public int[] Velocity => [X, Y, Z];

    public int[] Taken => Weight is int weight ? [X, Y, Z, weight] : Velocity;

    /// <summary>Whether the user named them, which settles every doubt about the weight.</summary>
    public bool AreChosen { get; private init; }

    public static ColumnRoles Find(RowSource file, IReadOnlyList<string>? chosen)
    {
        // Names given for a file without a header have become its header, and are recognised like any other.
        ColumnRoles roles =
            chosen is null ? Recognise(file) ?? throw VelocityDoubt.Explain(file)
            : ReferenceEquals(chosen, file.Names) ? Recognise(file) ?? Choose(file, chosen)
            : Choose(file, chosen);
        string[] units =
        [
            .. roles
                .Velocity.Select(column => ColumnNames.UnitOf(file.Names[column]))
                .Where(unit => unit != "")
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        return units.Length <= 1
            ? roles
            : throw file.RefuseAll(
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
            [] => throw file.RefuseAll(
                $"there is no column {Phrases.Quote(wanted)}. The columns are {ColumnNames.Listing(file.Names)}."
            ),
            var several => throw file.RefuseAll(
                $"several columns are called {Phrases.Quote(wanted)}. Give the number of the one you mean: "
                    + $"{string.Join(" or ", several.Select(column => column + 1))}."
            ),
        };
    }

    /// <summary>The columns that were taken, and those that were left.</summary>
    public string Describe(IReadOnlyList<string> names)
    {
        string[] left = [.. names.Where((_, column) => !Taken.Contains(column))];
        return $"Velocity: {ColumnNames.Listing(Velocity.Select(column => names[column]))}. "
            + $"Weight: {(Weight is int weight ? Phrases.Quote(names[weight]) : "1 for every row")}. "
            + $"Columns left: {(left.Length > 0 ? ColumnNames.Listing(left) : "none")}.";
    }

    private static ColumnRoles Choose(RowSource file, IReadOnlyList<string> chosen)
    {
        int[] columns = [.. chosen.Select(name => Locate(file, name))];
        return columns.Length is 3 or 4 && columns.Distinct().Count() == columns.Length
            ? new(columns[0], columns[1], columns[2], columns.Length == 4 ? columns[3] : null) { AreChosen = true }
            : throw file.RefuseAll("name three different columns for vx, vy and vz, and a fourth if there is a weight.");
    }

    private static ColumnRoles? Recognise(RowSource file)
    {
        int[][] named = [.. "xyz".Select(axis => Matching(file, name => VectorColumns.NamesVelocity(name, axis)))];
        int[]? velocity =
            named.All(matches => matches.Length == 1) ? [.. named.Select(matches => matches[0])]
            : named.All(matches => matches.Length == 0)
            && VectorColumns.Find(file.Names).FindAll(vector => vector.IsVelocity) is [var vector]
                ? vector.Columns
            : null;

        // Of several weights none is taken, and the doubt is raised once their values are known.
        int[] weights =
        [
            .. Enumerable.Range(0, file.Names.Count).Where(column => file.Meanings[column] == ColumnMeaning.Weight),
        ];
        return velocity is [int x, int y, int z] ? new(x, y, z, weights is [int only] ? only : null) : null;
    }

    private static int[] Matching(RowSource file, Func<string, bool> matches) =>
        [.. Enumerable.Range(0, file.Names.Count).Where(column => matches(file.Names[column]))];
}
