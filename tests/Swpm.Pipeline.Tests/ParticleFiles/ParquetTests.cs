using ParquetSharp;
using Swpm.Pipeline.ParticleFiles.Formats;

namespace Swpm.Pipeline.Tests.ParticleFiles;

public sealed class ParquetTests : IDisposable
{
    /// <summary>More than two blocks.</summary>
    private const int Rows = 10_000;

    private const string EveryKind = """
        SELECT sin(i) vx, (i % 3)::FLOAT vy, (i / 4)::DECIMAL(9, 2) vz, i::DECIMAL(30, 3) big, nullif(i % 3, 0) = 1 alive,
            'a' || i % 4 AS species, encode('b' || i) bytes, [i, 2 * i] pair, {'x': i} place,
            make_timestamp(i) AS moment
        FROM range(40) t(i)
        """;

    private readonly Scratch _scratch = new();

    private string Path => _scratch.PathOf("particles.parquet");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("-1.1::DECIMAL(9, 2)", -1.1, -1.1)]
    [InlineData("123456789.123::DECIMAL(18, 3)", 123456789.123, 123456789.123)]
    [InlineData("'-0.123456789012345678901'::DECIMAL(38, 25)", -0.123456789012345678901, -0.123456789012345678901)]
    [InlineData("9007199254740993::DECIMAL(38, 0)", 9007199254740993, 9007199254740992.0)]
    [InlineData("(-7)::TINYINT", -7L, -7)]
    [InlineData("18446744073709551615::UBIGINT", "18446744073709551615", 18446744073709551615.0)]
    [InlineData("0.25::FLOAT", 0.25, 0.25)]
    [InlineData("true", true, double.NaN)]
    [InlineData("'Ar⁺'", "Ar⁺", double.NaN)]
    [InlineData("'Ar'::BLOB", "Ar", double.NaN)]
    [InlineData(@"'\x00\xFF'::BLOB", "0x00ff", double.NaN)]
    [InlineData("DATE '1969-07-20'", "1969-07-20T00:00:00.0000000Z", double.NaN)]
    [InlineData("TIMESTAMP '1969-12-31 23:59:58.25'", "1969-12-31T23:59:58.2500000", double.NaN)]
    [InlineData("TIMESTAMP_MS '2020-01-02 03:04:05.678'", "2020-01-02T03:04:05.6780000", double.NaN)]
    [InlineData("TIMESTAMP_NS '2020-01-02 03:04:05.123456701'", "2020-01-02T03:04:05.123456701", double.NaN)]
    [InlineData("'infinity'::TIMESTAMP", "9223372036854.775807 s since 1970", double.NaN)]
    [InlineData("INTERVAL '1 month 2 days 3.5 seconds'", "P1M2DT3.5S", double.NaN)]
    [InlineData("'01234567-89ab-cdef-0123-456789abcdef'::UUID", "01234567-89ab-cdef-0123-456789abcdef", double.NaN)]
    public void Each_type_gives_its_value_in_both_versions_of_the_format(string sql, object value, double number)
    {
        foreach (string options in new[] { "PARQUET_VERSION V1", "PARQUET_VERSION V2, DICTIONARY_SIZE_LIMIT 0" })
        {
            Copy($"SELECT CASE WHEN i != 1 THEN {sql} END AS a FROM range(3) t(i)", options);
            Assert.Equal([value, null, value], Column("a", (file, column) => file.Value(column)));
            Assert.Equal([number, double.NaN, number], Column("a", (file, column) => file.Number(column)));
        }
    }

    [Theory]
    [InlineData(Compression.Lz4Hadoop, ParquetDataPageVersion.V1)]
    [InlineData(Compression.Lz4, ParquetDataPageVersion.V2)]
    [InlineData(Compression.Brotli, ParquetDataPageVersion.V2)]
    public void Run_length_booleans_and_half_floats_read_rightly(Compression compression, ParquetDataPageVersion version)
    {
        bool[] alive = [.. Enumerable.Range(0, Rows).Select(row => row % 100 < 70)];
        Half?[] charge = [.. Enumerable.Range(0, Rows).Select(row => row % 7 == 0 ? null : (Half?)(row % 50 / -4.0))];
        using var builder = new WriterPropertiesBuilder();
        builder.Compression(compression).DataPageVersion(version).Encoding("alive", Encoding.Rle).DataPagesize(500);
        ParquetSharp.Column[] columns = [new Column<bool>("alive"), new Column<Half?>("q")];
        using (var writer = new ParquetFileWriter(Path, columns, builder.Build()))
        {
            using RowGroupWriter group = writer.AppendRowGroup();
            Write(group, alive);
            Write(group, charge);
            writer.Close();
        }

        Assert.Equal(alive.Cast<object>(), Column("alive", (file, column) => file.Value(column)));
        Assert.Equal(charge.Select(q => (double?)q ?? double.NaN), Column("q", (file, column) => file.Number(column)));
    }

    [Theory]
    [InlineData("(4000000000 - i)::UINTEGER")]
    [InlineData("((hash(i) % 4294967296)::BIGINT - 2147483648)::INTEGER")]
    public void Differences_beyond_32_bits_are_refused_only_when_asked_for_and_with_advice_that_works(string sql)
    {
        Copy($"SELECT {sql} id, i vx FROM range(300) t(i)", "PARQUET_VERSION V2");
        object?[] expected = [.. Duck.Query(_scratch.Root, $"SELECT id::BIGINT FROM '{Path}'").Select(row => row[0])];
        Assert.Equal(299, Column("vx", (file, column) => file.Number(column))[^1]);
        string message = Assert.Throws<InputException>(() => Column("id", (file, column) => file.Value(column))).Message;
        Assert.DoesNotContain("damaged", message);

        string advice = message[message.IndexOf("COPY", StringComparison.Ordinal)..];
        Duck.Query(_scratch.Root, advice.Replace("TO '", $"TO '{_scratch.Root}/"));
        File.Move(_scratch.PathOf("plain.parquet"), Path, overwrite: true);
        Assert.Equal(expected, Column("id", (file, column) => file.Value(column)));
    }

    [Fact]
    public void Impalas_timestamps_read_rightly()
    {
        using var root = new ParquetSharp.Schema.GroupNode(
            "schema",
            Repetition.Required,
            [new ParquetSharp.Schema.PrimitiveNode("a", Repetition.Required, LogicalType.None(), PhysicalType.Int96)]
        );
        using (var writer = new ParquetFileWriter(Path, root, WriterProperties.GetDefaultWriterProperties()))
        {
            // Julian day 2,451,545 is the first of 2000, and 3 × 2³¹ ns are 6.442450944 s.
            ((ColumnWriter<Int96>)writer.AppendRowGroup().NextColumn()).WriteBatch([new(int.MinValue, 1, 2_451_545)]);
            writer.Close();
        }

        Assert.Equal(["2000-01-01T00:00:06.442450944"], Column("a", (file, column) => file.Value(column)));
    }

    [Fact]
    public void Lists_of_one_length_and_structs_become_columns_whichever_rows_are_asked_for()
    {
        Copy(
            $$"""
            SELECT [i, nullif(i % 5, 0), -i] v, {'w': i / 2, 'tags': [{'name': 'a' || i}, {'name': 'b' || i}]} p
            FROM range({{3 * Rows}}) t(i)
            """,
            $"ROW_GROUP_SIZE {2 * Rows}"
        );
        using RowSource file = Open();
        Assert.Equal(["v[0]", "v[1]", "v[2]", "p.w", "p.tags[0].name", "p.tags[1].name"], file.Names);
        Assert.Empty(file.Notes);
        long row = 0;
        for (; file.MoveNext(); row++)
        {
            Assert.Equal(row / 2.0, file.Number(3));
            if (row % 9001 == 0)
            {
                Assert.Equal(
                    [row, row % 5 == 0 ? null : row % 5, -row, row / 2.0, $"a{row}", $"b{row}"],
                    Enumerable.Range(0, 6).Select(file.Value)
                );
            }
        }

        Assert.Equal(3 * Rows, row);
    }

    [Theory]
    [InlineData("CASE i WHEN 9000 THEN [1] WHEN 9001 THEN [1, 2, 3] ELSE [1, 2] END", "odd[1]")]
    [InlineData("range(1, 2 + i % 2)", "odd[1]")]
    [InlineData("range(1, 100)", "odd[1]")]
    [InlineData("[[1]]", "odd[1][1]")]
    [InlineData("MAP {'k': 1}", "odd['k']")]
    public void What_makes_no_columns_is_told_and_is_read_once_stored_as_advised(string sql, string part)
    {
        Copy($"SELECT {sql} odd, i vx FROM range({Rows}) t(i)");
        using (RowSource file = Open())
        {
            Assert.Equal(["vx"], file.Names);
            Assert.Matches("\"odd\".* not read.* as plain columns", Assert.Single(file.Notes));
        }

        File.Move(Path, _scratch.PathOf("nested.parquet"));
        Copy($"SELECT {part} plain FROM 'nested.parquet'");
        Assert.Equal(Rows, Column("plain", (file, column) => file.Number(column)).Sum());
    }

    [Fact]
    public void A_compression_that_is_lacking_is_named_and_costs_only_a_column_of_text()
    {
        Copy("SELECT 1.5::DOUBLE mass, 'Ar' species", "COMPRESSION gzip");
        MarkAsLzo("species");
        using (RowSource file = Open())
        {
            Assert.Equal(["mass"], file.Names);
            Assert.Matches("\"species\".*LZO", Assert.Single(file.Notes));
        }

        MarkAsLzo("mass");
        string message = Assert.Throws<InputException>(() => Column("mass", (file, column) => file.Number(column))).Message;
        Assert.Contains("LZO", message);
        Assert.DoesNotContain("damaged", message);

        // In the footer a column's codec follows its path: gzip is 2 and LZO is 3, each doubled.
        void MarkAsLzo(string name)
        {
            byte[] bytes = File.ReadAllBytes(Path),
                mark = [.. System.Text.Encoding.ASCII.GetBytes(name), 0x15, 4];
            bytes[bytes.AsSpan().LastIndexOf(mark) + mark.Length - 1] = 6;
            File.WriteAllBytes(Path, bytes);
        }
    }

    [Fact]
    public void A_snapshot_opens_when_Arrow_has_rewritten_it_with_its_metadata()
    {
        using var run = TestRun.Finished("snapshots.times=[3]");
        File.Copy(run.ShardFile("particles", 0), Path);
        List<double> weights = Column("weight", (file, column) => file.Number(column));
        using (var original = new ParquetFileReader(run.ShardFile("particles", 0)))
        {
            IReadOnlyDictionary<string, string> metadata = original.FileMetaData.KeyValueMetadata;
            Assert.Contains("swpm.checksum", metadata);
            using var writer = new ParquetFileWriter(Path, [new Column<double>("weight")], keyValueMetadata: metadata);
            using RowGroupWriter group = writer.AppendRowGroup();
            Write(group, weights.ToArray());
            writer.Close();
        }

        Assert.Equal(1, Column("weight", (file, column) => file.Number(column)).Sum(), tolerance: 1e-12);
    }

    [Fact]
    public void A_snapshot_is_refused_with_any_byte_of_its_footer_changed()
    {
        using var run = TestRun.Finished("snapshots.times=[3]");
        byte[] bytes = File.ReadAllBytes(run.ShardFile("particles", 0));
        for (int at = bytes.Length - 8 - BitConverter.ToInt32(bytes, bytes.Length - 8); at < bytes.Length; at++)
        {
            File.WriteAllBytes(Path, [.. bytes[..at], (byte)(bytes[at] ^ (1 << (at % 8))), .. bytes[(at + 1)..]]);
            Assert.True(Record.Exception(() => Open().Dispose()) is InputException, $"Byte {at} of {bytes.Length}.");
        }
    }

    [Theory]
    [InlineData("COMPRESSION uncompressed")]
    [InlineData("COMPRESSION uncompressed, PARQUET_VERSION V2")]
    public void Damage_to_any_kind_of_column_gives_values_or_a_refusal(string options)
    {
        Copy(EveryKind, options);
        int accepted = Mutations.Survive(File.ReadAllBytes(Path), 1500, mutant =>
        {
            File.WriteAllBytes(Path, mutant);
            using RowSource file = Open();
            while (file.MoveNext())
            {
                for (int column = 0; column < file.Names.Count; column++)
                {
                    _ = (file.Number(column), file.Value(column));
                }
            }
        });
        Assert.InRange(accepted, 10, 1490);
    }

    private static void Write<T>(RowGroupWriter group, T[] values)
    {
        using LogicalColumnWriter<T> column = group.NextColumn().LogicalWriter<T>();
        column.WriteBatch(values);
    }

    private void Copy(string select, string options = "COMPRESSION snappy") =>
        Duck.Query(_scratch.Root, $"COPY ({select}) TO '{Path}' ({options})");

    private ParquetRows Open() => new(Path, File.OpenRead(Path));

    private List<T> Column<T>(string name, Func<RowSource, int, T> read)
    {
        using RowSource file = Open();
        int column = file.Names.ToList().IndexOf(name);
        List<T> cells = [];
        while (file.MoveNext())
        {
            cells.Add(read(file, column));
        }

        return cells;
    }
}
