using Swpm.Pipeline.ParticleFiles.Formats;
using Swpm.Pipeline.ParticleFiles.Naming;

namespace Swpm.Pipeline.ParticleFiles.Judging;

/// <summary>Watches the columns that were not taken while the rows are read, and then raises any doubt about them.</summary>
internal sealed class ColumnSurvey
{
    private const int RowsBetweenReviews = 1 << 12;

    private readonly RowSource _file;
    private readonly ColumnRoles _roles;
    private readonly ReadOptions _options;
    private readonly List<ColumnEvidence> _columns;
    private readonly List<string> _notes = [];
    private long _rows;

    public ColumnSurvey(RowSource file, ColumnRoles roles, ReadOptions options, int? by)
    {
        (_file, _roles, _options) = (file, roles, options);
        bool hasId = file.Meanings.Contains(ColumnMeaning.ParticleId);
        _columns =
        [
            .. file
                .Meanings.Select(
                    (meaning, column) => new ColumnEvidence(column, column == by ? ColumnMeaning.Group : meaning)
                )
                .Where(column =>
                    !roles.Taken.Contains(column.Column)
                    && column.Meaning != ColumnMeaning.Property
                    && (column.Meaning != ColumnMeaning.Group || hasId)
                ),
        ];
    }

    public void Observe(double speedSquared)
    {
        bool isWeightSettled = _roles.AreChosen || _roles.Weight is not null;
        for (int index = _columns.Count - 1; index >= 0; index--)
        {
            ColumnEvidence column = _columns[index];
            try
            {
                column.Observe(_file, speedSquared);
            }
            catch (InputException fault) when (CanDoWithout(column.Meaning, isWeightSettled))
            {
                _notes.Add($"{Phrases.Quote(_file.Names[column.Column])} is not checked. {fault.Message}");
                _columns.RemoveAt(index);
            }
        }

        if (++_rows % RowsBetweenReviews == 0)
        {
            DropSettled(isWeightSettled);
        }
    }

    /// <returns>What the user should know of the columns.</returns>
    /// <exception cref="InputException">The file cannot be read rightly without the user's word.</exception>
    public IEnumerable<string> Conclude() =>
        [
            .. _notes,
            .. _options.Pool ? [] : SnapshotDoubt.Check(_file, _columns),
            .. WeightDoubt.Check(_file, _roles, _columns, _options.ScaleMatters),
        ];

    private static bool CanDoWithout(ColumnMeaning meaning, bool isWeightSettled) =>
        meaning is ColumnMeaning.Group or ColumnMeaning.ParticleId
        || (isWeightSettled && meaning != ColumnMeaning.Snapshot);

    private void DropSettled(bool isWeightSettled) =>
        _columns.RemoveAll(column => (isWeightSettled || column.HasNegative) && !SnapshotDoubt.IsOpen(column));
}
