using ParquetSharp;

namespace Swpm.Pipeline.ParticleFiles.Formats;

/// <summary>Rows that are decoded together, from row <paramref name="Start"/> of their group.</summary>
internal readonly record struct ParquetBlock(RowGroupReader Group, long Start, int Rows)
{
    public const int MostRows = 4096;
}

/// <summary>One stored column of a Parquet file, with the cells of one block. A list has several to a row.</summary>
internal abstract class ParquetLeaf : IDisposable
{
    public const int LongestList = 64;

    /// <summary>The cells in each row.</summary>
    public int Width { get; protected set; } = 1;

    /// <summary>Which block is decoded.</summary>
    public int Block { get; protected set; } = -1;

    public bool IsNumeric { get; protected init; }

    /// <summary>The block's cells, with NaN for a null.</summary>
    public double[] Numbers { get; protected set; } = [];

    public abstract object? Value(int cell);

    /// <summary>Finds the width, and tries whether text can be decoded. False for lists that make no columns.</summary>
    public abstract bool TryPrepare(IReadOnlyList<ParquetBlock> blocks);

    /// <summary>Decodes a block that comes after the present one.</summary>
    public abstract void Load(IReadOnlyList<ParquetBlock> blocks, int block);

    public abstract void Dispose();
}

/// <summary>A column that is stored as <typeparamref name="T"/>.</summary>
internal sealed class ParquetLeaf<T> : ParquetLeaf
    where T : unmanaged
{
    private readonly int _index;
    private readonly short _presentLevel;
    private readonly bool _isList;
    private readonly Func<T, object> _toValue;
    private readonly Func<T, double>? _toNumber;
    private ColumnReader<T>? _reader;
    private RowGroupReader? _group;
    private long _nextRow;

    // Parquet stores no value for a null. A cell's definition level tells whether it has one, and a repetition level
    // of 0 starts a row.
    private short[] _definitions = [],
        _repetitions = [];
    private T[] _stored = [];
    private object?[] _values = [];

    public ParquetLeaf(ColumnDescriptor column, int index, Func<T, object> toValue, Func<T, double>? toNumber = null)
    {
        (_index, _presentLevel, _isList) = (index, column.MaxDefinitionLevel, column.MaxRepetitionLevel > 0);
        (_toValue, _toNumber, IsNumeric) = (toValue, toNumber, toNumber is not null);
    }

    /// <summary>Whether a stored value points into the reader's page, which the next read may replace.</summary>
    private static bool IsBorrowed => typeof(T) == typeof(ByteArray) || typeof(T) == typeof(FixedLenByteArray);

    public override object? Value(int cell) =>
        _definitions[cell] != _presentLevel ? null
        : IsBorrowed ? _values[cell]
        : _toValue(_stored[cell]);

    public override bool TryPrepare(IReadOnlyList<ParquetBlock> blocks)
    {
        if (blocks.Count == 0)
        {
            return true;
        }

        if (_isList)
        {
            long width = CellsIn(blocks[0].Group) / blocks[0].Group.MetaData.NumRows;
            Width = (int)Math.Clamp(width, 1, LongestList);
            if (blocks.Any(block => block.Start == 0 && !HasEveryCell(block.Group)))
            {
                return false;
            }
        }

        int cells = blocks.Max(block => block.Rows) * Width;
        (_definitions, _repetitions, _stored) = (new short[cells], new short[cells], new T[cells]);
        (Numbers, _values) = (new double[IsNumeric ? cells : 0], new object?[IsBorrowed ? cells : 0]);
        if (_isList && !blocks.All(HasEvenLists))
        {
            return false;
        }

        if (!IsNumeric)
        {
            Load(blocks, 0);
        }

        return true;
    }

    public override void Load(IReadOnlyList<ParquetBlock> blocks, int block)
    {
        Read(blocks[block], converts: true);
        Block = block;
    }

    public override void Dispose() => _reader?.Dispose();

    private long CellsIn(RowGroupReader group)
    {
        using ColumnChunkMetaData chunk = group.MetaData.GetColumnChunkMetaData(_index);
        return chunk.NumValues;
    }

    private bool HasEveryCell(RowGroupReader group) => CellsIn(group) == group.MetaData.NumRows * Width;

    private bool HasEvenLists(ParquetBlock block)
    {
        Read(block, converts: false);
        for (int cell = 0; cell < block.Rows * Width; cell++)
        {
            if ((_repetitions[cell] == 0) != (cell % Width == 0))
            {
                return false;
            }
        }

        return true;
    }

    private void Read(ParquetBlock block, bool converts)
    {
        if (block.Group != _group || block.Start < _nextRow)
        {
            _reader?.Dispose();
            _reader = HasEveryCell(block.Group)
                ? (ColumnReader<T>)block.Group.Column(_index)
                : throw ParquetFailure.RowCountsDisagree();
            (_group, _nextRow) = (block.Group, 0);
        }

        for (; _nextRow < block.Start; _nextRow += ParquetBlock.MostRows)
        {
            ReadCells(ParquetBlock.MostRows * Width, converts: false);
        }

        ReadCells(block.Rows * Width, converts);
        _nextRow += block.Rows;
    }

    /// <summary>Each read stops at the end of a page.</summary>
    private void ReadCells(int cells, bool converts)
    {
        for (int start = 0, count; start < cells; start += count)
        {
            count = (int)
                _reader!.ReadBatch(
                    cells - start,
                    _definitions.AsSpan(start),
                    _repetitions.AsSpan(start),
                    _stored.AsSpan(start),
                    out long values
                );
            if (count <= 0 || values != _definitions.AsSpan(start, count).Count(_presentLevel))
            {
                throw ParquetFailure.RowCountsDisagree();
            }

            if (converts)
            {
                Convert(start, count, (int)values);
            }
        }
    }

    /// <summary>Moves the values, which come with no gaps for nulls, to their cells.</summary>
    private void Convert(int start, int cells, int values)
    {
        if (values == cells && _stored is double[] plain)
        {
            plain.AsSpan(start, cells).CopyTo(Numbers.AsSpan(start));
            return;
        }

        for (int cell = start + cells - 1, from = start + values; cell >= start; cell--)
        {
            bool isPresent = _definitions[cell] == _presentLevel;
            T value = _stored[cell] = isPresent ? _stored[--from] : default;
            if (_toNumber is not null)
            {
                Numbers[cell] = isPresent ? _toNumber(value) : double.NaN;
            }

            if (IsBorrowed && isPresent)
            {
                _values[cell] = _toValue(value);
            }
        }
    }
}
