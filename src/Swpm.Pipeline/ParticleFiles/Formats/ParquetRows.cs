using Fastenshtein;
using ParquetSharp;
using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.ParticleFiles.Formats;

/// <summary>The rows of a Parquet file from any tool. A column is decoded when asked for, a block at a time.</summary>
/// <remarks>
/// Apache Arrow's C++ reader decodes the pages, since Parquet.Net gives wrong values for some valid encodings. Its native
/// library is loaded here and nowhere else.
/// </remarks>
internal sealed class ParquetRows : RowSource
{
    private const string OurWriter = "Parquet.Net";

    private readonly FileStream _file;
    private readonly ParquetFileReader _reader;
    private readonly List<RowGroupReader> _groups = [];
    private readonly List<ParquetBlock> _blocks = [];
    private readonly List<ParquetLeaf> _leaves = [];
    private readonly List<string> _names = [],
        _notes = [];
    private readonly (ParquetLeaf Leaf, int Element)[] _columns;
    private int _block = -1,
        _row,
        _rowsInBlock;
    private long _rowsBefore;

    public ParquetRows(string path, FileStream file)
        : base(path)
    {
        _file = file;
        try
        {
            _reader = Open(file.Name);
            VerifyIfOurs(_reader.FileMetaData);
            MostRows = FindBlocks();
            for (int leaf = 0; leaf < _reader.FileMetaData.NumColumns; leaf++)
            {
                Add(leaf);
            }

            _columns = [.. _leaves.SelectMany(leaf => Enumerable.Range(0, leaf.Width).Select(element => (leaf, element)))];
        }
        catch (Exception error)
        {
            Dispose();
            throw ParquetFailure.Explain(path, error);
        }
    }

    public override IReadOnlyList<string> Names => _names;

    public override long MostRows { get; }

    public override IEnumerable<string> Notes => _notes.Distinct();

    protected override string Place => $"{Path}: row {_rowsBefore + _row + 1:N0}";

    public override bool MoveNext() => ++_row < _rowsInBlock || MoveToNextBlock();

    public override double Number(int column)
    {
        (ParquetLeaf leaf, int element) = _columns[column];
        return leaf.IsNumeric ? Decoded(leaf).Numbers[_row * leaf.Width + element] : double.NaN;
    }

    public override object? Value(int column)
    {
        (ParquetLeaf leaf, int element) = _columns[column];
        return Decoded(leaf).Value(_row * leaf.Width + element);
    }

    public override void Dispose()
    {
        _leaves.ForEach(leaf => leaf.Dispose());
        _groups.ForEach(group => group.Dispose());
        _reader?.Dispose();
        _file.Dispose();
    }

    private static ParquetFileReader Open(string path)
    {
        // The default pool reserves a gigabyte of address space, which ulimit -v counts.
        using var properties = ReaderProperties.WithMemoryPool(MemoryPool.SystemMemoryPool());
        properties.EnablePageChecksumVerification();

        // Otherwise a column's whole row group is held in memory.
        properties.EnableBufferedStream();
        return new(path, properties);
    }

    /// <summary>A tool that rewrites one of our files may keep its metadata, but names itself as the writer.</summary>
    private void VerifyIfOurs(FileMetaData metadata)
    {
        // The damage may lie in the writer's name.
        string writer = metadata.CreatedBy;
        if (
            (writer == "" || Levenshtein.Distance(writer[..Math.Min(writer.Length, OurWriter.Length)], OurWriter) <= 2)
            && metadata.KeyValueMetadata.Keys.Any(key => key.StartsWith("swpm.", StringComparison.Ordinal))
        )
        {
            Checksum.Verify(_file);
        }
    }

    /// <returns>The number of rows.</returns>
    private long FindBlocks()
    {
        long rows = _reader.FileMetaData.NumRows,
            left = rows;
        for (int index = 0; index < _reader.FileMetaData.NumRowGroups; index++)
        {
            _groups.Add(_reader.RowGroup(index));
            long inGroup = _groups[index].MetaData.NumRows;
            left -= inGroup >= 0 && inGroup <= left ? inGroup : throw ParquetFailure.RowCountsDisagree();

            // A file of more rows is refused by its count, and never read.
            for (long start = 0; start < inGroup && rows <= Limits.FileRows; start += ParquetBlock.MostRows)
            {
                _blocks.Add(new(_groups[index], start, (int)Math.Min(ParquetBlock.MostRows, inGroup - start)));
            }
        }

        return left == 0 ? rows : throw ParquetFailure.RowCountsDisagree();
    }

    private void Add(int index)
    {
        ColumnDescriptor column = _reader.FileMetaData.Schema.Column(index);
        if (ParquetName.Of(column) is not ParquetName name)
        {
            _notes.Add(
                $"the column {Phrases.Quote(column.Path.ToDotVector()[0])} holds a map, a list of lists or a variant, "
                    + "which is not read. If you need it, store its parts as plain columns."
            );
            return;
        }

        ParquetLeaf? leaf = ParquetTypes.LeafFor(column, index);
        if (leaf is null)
        {
            _notes.Add($"the column {Phrases.Quote(name.Whole)} is not read, since its type is unknown to swpm.");
            return;
        }

        _leaves.Add(leaf);
        try
        {
            if (leaf.TryPrepare(_blocks))
            {
                _names.AddRange(Enumerable.Range(0, leaf.Width).Select(name.OfElement));
                return;
            }

            _notes.Add(
                $"the lists in {Phrases.Quote(name.Whole)} are not read, since they differ in length or have more than "
                    + $"{ParquetLeaf.LongestList} elements. If you need them, store the elements as plain columns."
            );
        }
        // A column of numbers may be the weight, so the file cannot do without it.
        catch (ParquetException error) when (!leaf.IsNumeric && ParquetFailure.IsUnsupported(error))
        {
            _notes.Add($"the column {Phrases.Quote(name.Whole)} is not read: {ParquetFailure.Cause(error)}.");
        }

        _leaves.Remove(leaf);
        leaf.Dispose();
    }

    private bool MoveToNextBlock()
    {
        if (_block + 1 >= _blocks.Count)
        {
            return false;
        }

        (_rowsBefore, _row, _rowsInBlock) = (_rowsBefore + _rowsInBlock, 0, _blocks[++_block].Rows);
        return true;
    }

    private ParquetLeaf Decoded(ParquetLeaf leaf) => leaf.Block == _block ? leaf : Decode(leaf);

    private ParquetLeaf Decode(ParquetLeaf leaf)
    {
        try
        {
            leaf.Load(_blocks, _block);
            return leaf;
        }
        catch (Exception error)
        {
            throw ParquetFailure.Explain(Path, error);
        }
    }
}
