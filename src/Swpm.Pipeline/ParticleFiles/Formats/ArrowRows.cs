using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;

namespace Swpm.Pipeline.ParticleFiles.Formats;

/// <summary>The rows of an uncompressed Arrow file, such as <c>reduce</c> and <c>export</c> write.</summary>
internal sealed class ArrowRows : RowSource
{
    private readonly ArrowFileReader _reader;
    private readonly int[] _columns;
    private readonly int _batches;
    private RecordBatch? _batch;
    private int _nextBatch,
        _row;
    private long _rowsRead;

    public ArrowRows(string path, FileStream file)
        : base(path)
    {
        file.Position = 0;
        _reader = new(file);
        _batches = Guarded(() => _reader.RecordBatchCountAsync().AsTask().Result);
        _columns = [.. Enumerable.Range(0, Fields.Count).Where(column => IsPlain(Fields[column].DataType))];
        Names = [.. _columns.Select(column => Fields[column].Name)];
        MostRows = Enumerable.Range(0, _batches).Sum(index =>
        {
            using RecordBatch batch = Read(index);
            return (long)batch.Length;
        });
    }

    public override IReadOnlyList<string> Names { get; }

    public override long MostRows { get; }

    public override IEnumerable<string> Notes =>
        Fields
            .Where(other => !IsPlain(other.DataType))
            .Select(other => $"the {other.DataType.Name} column {Phrases.Quote(other.Name)} is read only from Parquet.");

    protected override string Place => $"{Path}: row {_rowsRead:N0}";

    private IReadOnlyList<Field> Fields => _reader.Schema.FieldsList;

    public override bool MoveNext()
    {
        for (_row++; _batch is null || _row >= _batch.Length; _row = 0)
        {
            if (_nextBatch == _batches)
            {
                return false;
            }

            _batch?.Dispose();
            _batch = Read(_nextBatch++);
        }

        _rowsRead++;
        return true;
    }

    public override double Number(int column) =>
        Value(column) switch
        {
            double number => number,
            long whole => whole,
            _ => double.NaN,
        };

    public override object? Value(int column)
    {
        try
        {
            return _batch!.Column(_columns[column]) switch
            {
                DoubleArray values => values.GetValue(_row),
                FloatArray values => (double?)values.GetValue(_row),
                Int64Array values => values.GetValue(_row),
                Int32Array values => (long?)values.GetValue(_row),
                BooleanArray values => values.GetValue(_row),
                var texts => ((StringArray)texts).GetString(_row),
            };
        }
        catch (Exception error) when (error is ArgumentException or IndexOutOfRangeException)
        {
            throw Refuse("this Arrow file is damaged: a column is shorter than it says.");
        }
    }

    public override void Dispose()
    {
        _batch?.Dispose();
        _reader.Dispose();
    }

    private static bool IsPlain(IArrowType type) =>
        type is DoubleType or FloatType or Int64Type or Int32Type or BooleanType or StringType;

    private RecordBatch Read(int index) => Guarded(() => _reader.ReadRecordBatchAsync(index).AsTask().Result);

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
        {
            throw RefuseAll(
                "an Arrow file is read only if it is whole and uncompressed. Save it as Parquet. "
                    + $"({Phrases.Printable(error.GetBaseException().Message)})"
            );
        }
    }
}
