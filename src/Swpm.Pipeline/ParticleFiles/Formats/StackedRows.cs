using System.Text.RegularExpressions;
using Swpm.Pipeline.ParticleFiles.Naming;

namespace Swpm.Pipeline.ParticleFiles.Formats;

/// <summary>
/// A table that has a set of columns for each time, as in COMSOL's "vx (m/s) @ t=1E-6", read as one with a column "t".
/// </summary>
internal sealed partial class StackedRows : RowSource
{
    private readonly RowSource _wide;
    private readonly int _ownColumns;

    /// <summary>For each state, where each column stands in the wide table, and the values in the header.</summary>
    private readonly (int[] Columns, string[] Values)[] _states;
    private int _state = -1;

    private StackedRows(RowSource wide)
        : base(wide.Path)
    {
        _wide = wide;
        (string Name, string State)[] parts = [.. wide.Names.Select(Split)];
        string[] names = [.. parts.Select(part => part.Name).Distinct()],
            states = [.. parts.Select(part => part.State).Where(state => state != "").Distinct()],
            keys = [.. Setting().Matches(states[0]).Select(setting => setting.Groups[1].Value)];
        ILookup<(string, string), int> places = parts.Index().ToLookup(part => part.Item, part => part.Index);
        (Names, _ownColumns) = ([.. names, .. keys], names.Length);
        _states = [.. states.Select(state => (names.Select(name => PlaceOf(name, state)).ToArray(), ValuesOf(state)))];
        if (_states.DistinctBy(state => string.Join(',', state.Values)).Count() < states.Length)
        {
            throw Uneven("two sets of columns have the same values after the @");
        }

        int PlaceOf(string name, string state) =>
            places[(name, state)].Concat(places[(name, "")]).ToArray() is [int only]
                ? only
                : throw Uneven($"{Phrases.Quote(name)} does not stand just once at {Phrases.Quote(state)}");

        string[] ValuesOf(string state) =>
            Setting().Matches(state) is var settings
            && settings.Select(setting => setting.Groups[1].Value).SequenceEqual(keys)
                ? [.. settings.Select(setting => setting.Groups[2].Value)]
                : throw Uneven($"{Phrases.Quote(state)} is not of the form of {Phrases.Quote(states[0])}");

        InputException Uneven(string fault) =>
            RefuseAll($"{fault}. Choose the columns of one state by their numbers, or export that state alone.");
    }

    public override IReadOnlyList<string> Names { get; }

    public override long MostRows => _wide.MostRows * _states.Length;

    public override bool IsText => _wide.IsText;

    public override IEnumerable<string> Notes => _wide.Notes;

    protected override string Place => Path;

    /// <summary>Columns that the user chose by number or by their whole name are those of the table as it is written.</summary>
    public static RowSource Wrap(RowSource rows, IReadOnlyList<string>? chosen) =>
        rows.Names.Count(name => Split(name).State != "") >= 3
        && chosen?.Any(name => int.TryParse(name, out _) || name.Contains('@')) != true
            ? new StackedRows(rows)
            : rows;

    public static (string Name, string State) Split(string name) =>
        name.Split('@', 2, StringSplitOptions.TrimEntries) is [not "" and var own, var state] && Setting().IsMatch(state)
            ? (own, state)
            : (name, "");

    public override bool MoveNext() => (_state = (_state + 1) % _states.Length) > 0 || _wide.MoveNext();

    public override double Number(int column) =>
        column < _ownColumns ? _wide.Number(Wide(column)) : Fields.Number(Text(column));

    public override double Peek(int column) => column < _ownColumns ? _wide.Peek(Wide(column)) : Number(column);

    public override object? Value(int column) =>
        column < _ownColumns ? _wide.Value(Wide(column))
        : Number(column) is double number and not double.NaN ? number
        : Text(column).ToString();

    public override ReadOnlySpan<char> Text(int column) =>
        column < _ownColumns ? _wide.Text(Wide(column)) : _states[_state].Values[column - _ownColumns];

    public override InputException Refuse(string message) => _wide.Refuse(message);

    public override void Dispose() => _wide.Dispose();

    protected override ColumnMeaning? MeaningByFormat(int column) => column < _ownColumns ? null : ColumnMeaning.Snapshot;

    private int Wide(int column) => _states[_state].Columns[column];

    [GeneratedRegex(@"(?<![\w.])([\w.]+) ?= ?([^\s,;]+)")]
    private static partial Regex Setting();
}
