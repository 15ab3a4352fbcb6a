using Swpm.Pipeline.ParticleFiles.Formats;
using Swpm.Pipeline.ParticleFiles.Naming;

namespace Swpm.Pipeline.ParticleFiles.Judging;

/// <summary>Explains that the velocity columns are not certain, and suggests only columns whose values fit.</summary>
internal static class VelocityDoubt
{
    private const int MostRowsSeen = 100_000;

    public static InputException Explain(RowSource file)
    {
        ColumnEvidence[] columns = [.. file.Meanings.Select((meaning, column) => new ColumnEvidence(column, meaning))];
        for (int row = 0; row < MostRowsSeen && file.MoveNext(); row++)
        {
            if (!SummaryRows.IsLabelled(file))
            {
                Array.ForEach(columns, column => column.Observe(file, speedSquared: 0));
            }
        }

        string doubt = file.HeaderlessFrom is long line
            ? $"{file.Path}:{line}: no header names the velocity columns."
            : $"{file.Path}: it is not certain which columns are vx, vy and vz. "
                + $"The columns are {ColumnNames.Listing(file.Names)}.";
        return new(string.Join(' ', [doubt, Mend(file, columns), .. file.Notes.Select(note => $"Note: {note}")]));
    }

    private static string Mend(RowSource file, ColumnEvidence[] columns)
    {
        List<VectorColumns> vectors = VectorColumns
            .Find(file.Names)
            .FindAll(vector => vector.Columns.All(column => columns[column].Numbers > 0));
        int[] unexplained =
        [
            .. columns
                .Where(column => column.Meaning is ColumnMeaning.Unknown or ColumnMeaning.MaybeWeight && column.IsNumeric)
                .Select(column => column.Column),
        ];
        int[][] candidates =
        [
            .. vectors.Where(vector => vector.IsVelocity).Select(vector => vector.Columns),
            .. vectors.Where(vector => vector.MayBeVelocity && !vector.IsVelocity).Select(vector => vector.Columns),
        ];
        candidates = candidates.Length > 0 ? candidates : ByValues(unexplained, columns);
        if (candidates.Length > 0)
        {
            return string.Join(' ', candidates.Take(3).Select(velocity => Offer(file, velocity, columns)));
        }

        if (vectors.Find(vector => vector.IsMomentum) is { } momentum)
        {
            return $"{ColumnNames.Listing(momentum.Columns.Select(column => file.Names[column]))} look like momenta. "
                + "Divide them by the mass, and name the results vx, vy and vz.";
        }

        bool IsPosition(VectorColumns vector) => vector.Stem is "" or "pos" or "position" or "s" or "r";
        return unexplained.Length < 3 && vectors.TrueForAll(IsPosition)
            ? "It seems to hold no velocities. Write it again with vx, vy and vz among its columns."
            : "Name the three velocity columns and any weight, by name or by number from 1, "
                + "with the columns option of reduce or the \"columns\" key of a job.";
    }

    /// <summary>Three columns of numbers, alone or beside one that can only be a row number or a weight.</summary>
    private static int[][] ByValues(int[] unexplained, ColumnEvidence[] columns)
    {
        int[] rest = unexplained is [int first, _, _, _, ..] && columns[first].IsCounter ? unexplained[1..] : unexplained;
        return rest switch
        {
            [_, _, _] when rest.Length == unexplained.Length || columns[rest[2]].HasNegative => [rest],
            [_, _, _, int last] when !columns[last].HasNegative && columns[rest[0]].HasNegative => [rest[..3]],
            [int head, _, _, int last] when !columns[head].HasNegative && columns[last].HasNegative => [rest[1..]],
            _ => [],
        };
    }

    private static string Offer(RowSource file, int[] velocity, ColumnEvidence[] columns)
    {
        string names = ColumnNames.Listing(velocity.Select(column => file.Names[column]));
        ColumnEvidence? weight = WeightDoubt
            .Candidates(columns.Where(column => !velocity.Contains(column.Column)), scaleMatters: true)
            .FirstOrDefault(column => !column.HasNegative);
        return weight is null
            ? $"If {names} are the velocity, use {Advice.Columns(file, velocity)}."
            : $"If {names} are the velocity and {Phrases.Quote(file.Names[weight.Column])} is the weight, use "
                + $"{Advice.Columns(file, [.. velocity, weight.Column])}; leave out the last for equal weights.";
    }
}
