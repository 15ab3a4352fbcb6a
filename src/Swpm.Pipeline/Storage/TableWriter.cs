using Apache.Arrow;
using Apache.Arrow.Types;
using Parquet;
using Parquet.Schema;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.Storage;

/// <summary>Writes record batches as a Parquet file with a checksum, one row group each.</summary>
internal static class TableWriter
{
    public static Dictionary<string, string> WithVersions(IEnumerable<KeyValuePair<string, string>> metadata) =>
        new(metadata) { ["swpm.format_version"] = $"{ProgramInfo.FormatVersion}", ["swpm.version"] = ProgramInfo.Version };

    public static void Write(
        Stream file,
        Schema schema,
        IEnumerable<RecordBatch> batches,
        IEnumerable<KeyValuePair<string, string>> metadata
    )
    {
        DataField[] fields =
        [
            .. schema.FieldsList.Select(field => new DataField(field.Name, ClrType(field.DataType), field.IsNullable)),
        ];

        // Random doubles compress poorly: zstd saves two fifths of the moments' size, and adds 6% to a run's time.
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.None };

        // No 'using': disposing after an exception would finish a valid file with rows missing.
        ParquetWriter writer = ParquetWriter
            .CreateAsync(new ParquetSchema(fields), new BlockingStream(file), options)
            .Await();
        foreach (RecordBatch batch in batches)
        {
            ParquetRowGroupWriter rowGroup = writer.CreateRowGroup();
            foreach (var (column, field) in fields.Index())
            {
                WriteColumn(rowGroup, field, batch.Column(column)).Await();
            }

            rowGroup.CompleteValidate();
            rowGroup.Dispose();
        }

        // The checksum goes last, where it is looked for.
        writer.CustomMetadata = new Dictionary<string, string>(WithVersions(metadata)) { [Checksum.Key] = Checksum.Blank };
        writer.DisposeAsync().Await();
        Checksum.Seal(file);
    }

    private static Type ClrType(IArrowType type) =>
        type.TypeId switch
        {
            ArrowTypeId.Int32 => typeof(int),
            ArrowTypeId.Int64 => typeof(long),
            ArrowTypeId.Double => typeof(double),
            ArrowTypeId.Boolean => typeof(bool),
            _ => typeof(string),
        };

    private static Task WriteColumn(ParquetRowGroupWriter rowGroup, DataField field, IArrowArray array) =>
        array switch
        {
            Int32Array values => WriteNumbers(rowGroup, field, values),
            Int64Array values => WriteNumbers(rowGroup, field, values),
            DoubleArray values => WriteNumbers(rowGroup, field, values),
            BooleanArray values when field.IsNullable => rowGroup.WriteAsync<bool>(field, values.ToArray()),
            BooleanArray values => rowGroup.WriteAsync<bool>(field, values.Select(value => value!.Value).ToArray()),
            _ => rowGroup.WriteAsync(field, (IReadOnlyCollection<string?>)(StringArray)array),
        };

    private static Task WriteNumbers<T>(ParquetRowGroupWriter rowGroup, DataField field, PrimitiveArray<T> values)
        where T : unmanaged, IEquatable<T> =>
        field.IsNullable ? rowGroup.WriteAsync<T>(field, values.ToArray()) : rowGroup.WriteAsync(field, values.Memory());
}
