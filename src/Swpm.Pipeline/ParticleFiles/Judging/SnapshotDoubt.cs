using Swpm.Pipeline.ParticleFiles.Formats;
using Swpm.Pipeline.ParticleFiles.Naming;

namespace Swpm.Pipeline.ParticleFiles.Judging;

/// <summary>Refuses to pool several times or ensembles unasked.</summary>
internal static class SnapshotDoubt
{
    /// <returns>Warnings of columns that divide the rows, but less like snapshots than like cells or species.</returns>
    /// <exception cref="InputException">The rows seem to hold several states of the gas.</exception>
    public static IEnumerable<string> Check(RowSource file, IReadOnlyList<ColumnEvidence> columns)
    {
        ColumnEvidence? id = columns.FirstOrDefault(column => column.Meaning == ColumnMeaning.ParticleId);
        ColumnEvidence[] changing = [.. columns.Where(column => column.Blocks > 1)];
        ColumnEvidence[] telling = [.. changing.Where(TellsByName)];
        telling = telling.Length > 0 ? telling : [.. changing.Where(column => TellsByValues(column, id)).Take(1)];
        string Name(ColumnEvidence column) => Phrases.Quote(file.Names[column.Column]);
        if (telling is [var first, ..])
        {
            throw file.RefuseAll(
                $"{Name(first)} changes between rows, so the file {(first.Meaning == ColumnMeaning.Snapshot ? "holds" : "may hold")} "
                    + $"several states of the gas. To take the last, add {Advice.Where(file, telling.Select(column => (column.Column, column.Last)))}. "
                    + $"To take all the rows together, add {Advice.Pool}."
            );
        }

        if (id is not null && StartsAgain(id) && !changing.Any(column => column.Meaning == ColumnMeaning.Group))
        {
            throw file.RefuseAll(
                $"{Name(id)} counts through the particles {id.Returns + 1:N0} times, so the file may hold several states "
                    + $"of the gas. Keep the rows of one, or take them all together with {Advice.Pool}."
            );
        }

        return changing
            .Where(column => column.Meaning == ColumnMeaning.Unknown && IsInBlocks(column))
            .Select(column => $"{Name(column)} divides the rows into {column.Blocks:N0} blocks, which are taken together.");
    }

    /// <summary>Whether more rows could still make the column count against the file.</summary>
    public static bool IsOpen(ColumnEvidence column) =>
        column.Meaning != ColumnMeaning.Unknown || column.ShortestBlock > 1 || column.Descents <= column.Returns;

    /// <summary>A time that no two rows share is each particle's own.</summary>
    private static bool TellsByName(ColumnEvidence column) =>
        column.Meaning == ColumnMeaning.Snapshot
        || (column.Meaning == ColumnMeaning.MaybeSnapshot && (column.LongestBlock > 1 || column.Returns > 0));

    private static bool TellsByValues(ColumnEvidence column, ColumnEvidence? id)
    {
        if (column.Meaning != ColumnMeaning.Unknown)
        {
            return false;
        }

        if (id is { Blocks: > 1 })
        {
            // The same particles come again with each value, or each particle goes through the same values.
            return id.LongestBlock == 1
                ? id.Returns > 0 && column.Returns == 0 && column.Blocks > id.Returns && column.ShortestBlock > 1
                : id.Returns == 0 && column.LongestBlock == 1 && column.Returns > 0 && column.Descents < id.Blocks;
        }

        return column.IsNumeric && IsInBlocks(column) && 2 * column.ShortestBlock >= column.LongestBlock;
    }

    private static bool IsInBlocks(ColumnEvidence column) =>
        column.ShortestBlock > 1 && column.Returns == 0 && column.Descents == 0;

    private static bool StartsAgain(ColumnEvidence id) =>
        id.Returns > 0 && id.LongestBlock == 1 && id.Descents == id.Returns && id.Rows >= 3 * (id.Returns + 1);
}
