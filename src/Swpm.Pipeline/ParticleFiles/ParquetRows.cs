using System.Numerics;
using Parquet;
using Parquet.Schema;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.ParticleFiles;

/// <summary>
/// The rows of a Parquet file from any tool. A column is decoded only if it is asked for, a row group at a time.
/// </summary>
internal sealed class ParquetRows : RowSource
{
    private readonly FileStream _file;
    private readonly ParquetReader _reader;
    private readonly DataField[] _fields;
    private readonly Cells?[] _cells;
    private int _group = -1,
        _row,
        _rowsInGroup;
    private long _rowsBefore;

    public ParquetRows(string path, FileStream file)
        : base(path)
    {
        _file = file;
        _reader = Guarded(() => ParquetReader.CreateAsync(new BlockingStream(file)).Await());
        _fields = Guarded(() =>
        {
            if (_reader.CustomMetadata.Keys.Any(key => key.StartsWith("swpm.", StringComparison.Ordinal)))
            {
                Checksum.Verify(file);
            }

            return _reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToArray();
        });
        Names = [.. _fields.Select(field => field.Name ?? "")];
        MostRows = Guarded(() =>
            _reader.RowGroups.All(group => group.RowCount >= 0)
            && _reader.RowGroups.Sum(group => group.RowCount) == _reader.Metadata!.NumRows
                ? _reader.Metadata.NumRows
                : throw new DamagedFileException("its row counts disagree")
        );
        _cells = new Cells[_fields.Length];
    }

    public override IReadOnlyList<string> Names { get; }

    public override long MostRows { get; }

    public override IEnumerable<string> Notes =>
        _reader
            .Schema.Fields.Except(_fields)
            .Select(nested => $"the nested column {Phrases.Quote(nested.Name)} is not read.");

    protected override string Place => $"{Path}: row {_rowsBefore + _row + 1:N0}";

    public override bool MoveNext()
    {
        for (_row++; _row >= _rowsInGroup; _row = 0)
        {
            if (++_group >= _reader.RowGroupCount)
            {
                return false;
            }

            (_rowsBefore, _rowsInGroup) = (
                _rowsBefore + _rowsInGroup,
                (int)Math.Min(Limits.FileRows, _reader.RowGroups[_group].RowCount)
            );
        }

        return true;
    }

    public override double Number(int column) => Decoded(column).Number(_row);

    public override object? Value(int column) => Decoded(column).Value(_row);

    public override void Dispose()
    {
        _reader.DisposeAsync().Await();
        _file.Dispose();
    }

    private Cells Decoded(int column) => _cells[column] is { } cells && cells.Group == _group ? cells : Decode(column);

    private Cells Decode(int column) =>
        Guarded(() =>
        {
            Cells cells = _cells[column] ??= Cells.For(_fields[column]);
            using ParquetRowGroupReader group = _reader.OpenRowGroupReader(_group);
            if (group.GetMetadata(_fields[column])?.MetaData?.NumValues != _rowsInGroup)
            {
                throw new DamagedFileException("its row counts disagree");
            }

            cells.Read(group, _fields[column], _rowsInGroup);
            cells.Group = _group;
            return cells;
        });

    /// <summary>Parquet.Net throws almost any exception for a damaged file.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException(
                $"{Path}: this Parquet file is damaged, or of a kind that cannot be read: {Phrases.Printable(error.Message)}"
            );
        }
    }

    private abstract class Cells
    {
        public int Group { get; set; } = -1;

        public static Cells For(DataField field) =>
            Type.GetTypeCode(field.ClrType) switch
            {
                TypeCode.Double => Real<double>(),
                TypeCode.Single => Real<float>(),
                TypeCode.Decimal => Real<decimal>(),
                TypeCode.Int64 => Whole<long>(),
                TypeCode.Int32 => Whole<int>(),
                TypeCode.Int16 => Whole<short>(),
                TypeCode.SByte => Whole<sbyte>(),
                TypeCode.UInt64 => new Values<ulong>(
                    value => value,
                    value => value <= long.MaxValue ? (long)value : $"{value}"
                ),
                TypeCode.UInt32 => Whole<uint>(),
                TypeCode.UInt16 => Whole<ushort>(),
                TypeCode.Byte => Whole<byte>(),
                TypeCode.Boolean => new Values<bool>(_ => double.NaN, value => value),
                TypeCode.DateTime => new Values<DateTime>(_ => double.NaN, value => value.ToString("O")),
                _ when field.ClrType == typeof(Guid) => new Values<Guid>(_ => double.NaN, value => $"{value}"),
                _ => new Texts(),
            };

        public abstract void Read(ParquetRowGroupReader group, DataField field, int rows);

        public abstract double Number(int row);

        public abstract object? Value(int row);

        private static Values<T> Real<T>()
            where T : struct, INumber<T> => new(double.CreateChecked, value => double.CreateChecked(value));

        private static Values<T> Whole<T>()
            where T : struct, INumber<T> => new(double.CreateChecked, value => long.CreateChecked(value));
    }

    private sealed class Values<T>(Func<T, double> toNumber, Func<T, object> toValue) : Cells
        where T : struct
    {
        private T[] _required = [];
        private T?[]? _optional;

        // Parquet.Net reads a required column into T? with false nulls, and refuses to read an optional one into T.
        public override void Read(ParquetRowGroupReader group, DataField field, int rows)
        {
            if (field.IsNullable)
            {
                _optional = _optional?.Length >= rows ? _optional : new T?[rows];
                Array.Clear(_optional);
                group.ReadAsync<T>(field, _optional.AsMemory(0, rows)).Await();
            }
            else
            {
                _required = _required.Length >= rows ? _required : new T[rows];
                group.ReadAsync(field, _required.AsMemory(0, rows)).Await();
            }
        }

        public override double Number(int row) => At(row) is T value ? toNumber(value) : double.NaN;

        public override object? Value(int row) => At(row) is T value ? toValue(value) : null;

        private T? At(int row) => _optional is null ? _required[row] : _optional[row];
    }

    private sealed class Texts : Cells
    {
        private string?[] _texts = [];

        public override void Read(ParquetRowGroupReader group, DataField field, int rows) =>
            group.ReadAsync(field, (_texts = new string?[rows]).AsMemory()).Await();

        public override double Number(int row) => double.NaN;

        public override object? Value(int row) => _texts[row];
    }
}
