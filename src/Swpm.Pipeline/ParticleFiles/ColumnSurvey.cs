namespace Swpm.Pipeline.ParticleFiles;

/// <summary>Watches the columns that were not taken while the rows are read, and then raises any doubt about them.</summary>
internal sealed class ColumnSurvey
{
    private const int RowsBetweenReviews = 1 << 12;

    private readonly RowSource _file;
    private readonly ColumnRoles _roles;
    private readonly ReadOptions _options;
    private readonly List<ColumnEvidence> _columns;
    private long _rows;

    public ColumnSurvey(RowSource file, ColumnRoles roles, ReadOptions options, int? by)
    {
        (_file, _roles, _options) = (file, roles, options);
        bool hasId = file.Meanings.Contains(ColumnMeaning.ParticleId);
        _columns =
        [
            .. file
                .Meanings.Select((meaning, column) => new ColumnEvidence(column, column == by ? ColumnMeaning.Group : meaning))
                .Where(column =>
                    !roles.Taken.Contains(column.Column)
                    && column.Meaning != ColumnMeaning.Property
                    && (column.Meaning != ColumnMeaning.Group || hasId)
                ),
        ];
    }

    public void Observe(double speedSquared)
    {
        foreach (ColumnEvidence column in _columns)
        {
            column.Observe(_file, speedSquared);
        }

        if (++_rows % RowsBetweenReviews == 0)
        {
            bool isWeightSettled = _roles.AreChosen || _roles.Weight is not null;
            _columns.RemoveAll(column => (isWeightSettled || column.HasNegative) && !SnapshotDoubt.IsOpen(column));
        }
    }

    /// <returns>What the user should know of the columns.</returns>
    /// <exception cref="InputException">The file cannot be read rightly without the user's word.</exception>
    public IEnumerable<string> Conclude() =>
        [
            .. _options.Pool ? [] : SnapshotDoubt.Check(_file, _columns),
            .. WeightDoubt.Check(_file, _roles, _columns, _options.ScaleMatters),
        ];
}
