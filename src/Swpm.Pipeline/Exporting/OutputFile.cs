using Apache.Arrow;
using Apache.Arrow.Ipc;
using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.Exporting;

/// <summary>A file that the user named for a table. Its extension chooses the format.</summary>
internal sealed class OutputFile
{
    private readonly string _path,
        _format;

    public OutputFile(string path)
    {
        (_path, _format) = (path, Path.GetExtension(path).ToLowerInvariant());
        if (_format is not (".arrow" or ".csv" or ".parquet") || Disk.Quiet.KindOf(path) == EntryKind.Folder)
        {
            throw new InputException($"{path}: name a file that ends in .arrow, .csv or .parquet.");
        }
    }

    /// <summary>The absolute path with every symbolic link followed, so that two spellings of one file compare equal.</summary>
    public static string Resolved(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not string parent)
        {
            return full;
        }

        string entry = Path.Combine(Resolved(parent), Path.GetFileName(full));
        return Disk.Quiet.Read(entry, () => Entry.LinkTarget(entry)) is string target ? Resolved(target) : entry;
    }

    public void RefuseToReplace(string input)
    {
        // Some file systems ignore case.
        if (
            Disk.Quiet.Has(_path)
            && Disk.Quiet.Has(input)
            && Resolved(input).Equals(Resolved(_path), StringComparison.OrdinalIgnoreCase)
        )
        {
            throw new InputException($"{_path}: this is the input file, which is never overwritten. Choose another name.");
        }
    }

    /// <summary>Streams the batches into the file, which appears whole or not at all.</summary>
    public void Write(Disk disk, Schema schema, IEnumerable<RecordBatch> batches, Dictionary<string, string> metadata) =>
        disk.Write(_path, Path.GetDirectoryName(Path.GetFullPath(_path))!, file =>
        {
            switch (_format)
            {
                case ".csv":
                    CsvWriter.Write(file, schema, batches);
                    break;
                case ".parquet":
                    TableWriter.Write(file, schema, batches, metadata);
                    break;
                default:
                    WriteArrow(file, new Schema(schema.FieldsList, TableWriter.WithVersions(metadata)), batches);
                    break;
            }
        });

    private static void WriteArrow(Stream file, Schema schema, IEnumerable<RecordBatch> batches)
    {
        using var writer = new ArrowFileWriter(file, schema, leaveOpen: true);
        writer.WriteStart();
        foreach (RecordBatch batch in batches)
        {
            writer.WriteRecordBatch(batch);
        }

        writer.WriteEnd();
    }
}
