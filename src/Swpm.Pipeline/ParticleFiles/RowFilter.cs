namespace Swpm.Pipeline.ParticleFiles;

/// <summary>Chooses rows by the user's conditions, and refuses to pool several ensembles or times unasked.</summary>
internal sealed class RowFilter(RowSource file, ReadOptions options, IReadOnlyCollection<int> spokenFor)
{
    private readonly (int Column, string Text, double Number)[] _conditions =
    [
        .. options.Where.Select(condition =>
            condition.Split('=', 2, StringSplitOptions.TrimEntries) is [string name, string value]
                ? (ColumnRoles.Locate(file, name), value, Fields.Number(value))
                : throw new InputException(
                    $"{file.Path}: {Phrases.Quote(condition)} is not a condition. Write it like ensemble=0."
                )
        ),
    ];

    private readonly (int Column, double Number, object? Value)[] _snapshot =
    [
        .. Enumerable
            .Range(0, file.Names.Count)
            .Where(column => !options.Pool && ColumnNames.TellsSnapshots(file.Names[column]) && !spokenFor.Contains(column))
            .Select(column => (column, double.NaN, (object?)null)),
    ];

    private bool _hasRow;

    /// <summary>Whether the current row is wanted.</summary>
    public bool Admits()
    {
        foreach (var (column, text, number) in _conditions)
        {
            if (file.Number(column) != number && $"{file.Value(column)}" != text)
            {
                return false;
            }
        }

        foreach (ref var first in _snapshot.AsSpan())
        {
            if (!_hasRow)
            {
                (first.Number, first.Value) = (file.Number(first.Column), file.Value(first.Column));
            }
            else if (file.Number(first.Column) != first.Number && !Equals(file.Value(first.Column), first.Value))
            {
                string name = file.Names[first.Column],
                    choice = Phrases.Printable($"{name}={first.Value}");
                throw file.Refuse(
                    $"{Phrases.Quote(name)} changes from {first.Value} to {file.Value(first.Column)}, so the file holds "
                        + "several states of the gas. "
                        + $"Choose one with --where {Phrases.ShellWord(choice)}, or take them together with --pool; "
                        + $"in a job, \"where\": [\"{choice}\"] or \"pool\": true."
                );
            }
        }

        return _hasRow = true;
    }
}
