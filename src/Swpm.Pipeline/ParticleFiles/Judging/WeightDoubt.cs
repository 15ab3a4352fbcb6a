using Swpm.Pipeline.ParticleFiles.Formats;
using Swpm.Pipeline.ParticleFiles.Naming;

namespace Swpm.Pipeline.ParticleFiles.Judging;

/// <summary>Refuses to give every row the weight 1 while some column may hold the weights.</summary>
internal static class WeightDoubt
{
    /// <summary>The columns that may be the weight, the likeliest first.</summary>
    public static IEnumerable<ColumnEvidence> Candidates(IEnumerable<ColumnEvidence> columns, bool scaleMatters) =>
        columns
            .Where(column =>
                column.Meaning switch
                {
                    ColumnMeaning.Weight => true,
                    ColumnMeaning.MaybeWeight => column.WouldWeigh(scaleMatters),
                    ColumnMeaning.Unknown => column.WouldWeigh(scaleMatters) && !column.IsNoWeight,
                    _ => false,
                }
            )
            .OrderBy(column =>
                (column.HasNegative, column.Meaning == ColumnMeaning.Unknown, column.Meaning, column.IsCounter)
            );

    /// <returns>Warnings of likely weights that were left, where the user or a certain name has settled the matter.</returns>
    /// <exception cref="InputException">Nothing has settled it.</exception>
    public static IEnumerable<string> Check(
        RowSource file,
        ColumnRoles roles,
        IEnumerable<ColumnEvidence> columns,
        bool scaleMatters
    )
    {
        ColumnEvidence[] candidates = [.. Candidates(columns, scaleMatters)];
        string Name(ColumnEvidence column) => Phrases.Quote(file.Names[column.Column]);
        if (candidates.Length == 0 || roles.AreChosen || roles.Weight is not null)
        {
            return candidates
                .Where(column => column.Meaning != ColumnMeaning.Unknown)
                .Select(column => $"{Name(column)} looks like a weight, and is not taken as one.");
        }

        IEnumerable<string> offers = candidates
            .Take(3)
            .Select(column =>
                column.HasNegative
                    ? $"{Name(column)} has negative values, which a weight cannot have here."
                    : $"To weigh by {Name(column)}, use {Advice.Columns(file, [.. roles.Velocity, column.Column])}."
            );
        throw file.RefuseAll(
            $"{string.Join(" or ", candidates.Take(10).Select(Name))} may be the weight. {string.Join(' ', offers)} "
                + $"For equal weights, use {Advice.Columns(file, roles.Velocity)}."
        );
    }
}
