using Apache.Arrow;
using Apache.Arrow.Ipc;
using Swpm.Pipeline.Exporting;
using Swpm.Pipeline.RunFolders;

namespace Swpm.Pipeline.Tests.Exporting;

public sealed class ExportTests : IDisposable
{
    private const string Formula = "=HYPERLINK(\"x\"), or not";

    private readonly TestRun _run = TestRun.Finished("observe.reductions=true", $"name={Formula}");

    public void Dispose() => _run.Dispose();

    [Theory]
    [InlineData("moments", "moments/*.parquet")]
    [InlineData("particles", "particles/*.parquet")]
    [InlineData("reductions", "reductions/*.parquet")]
    [InlineData("summary", "summary.parquet")]
    public void Every_format_holds_the_table_bit_for_bit(string table, string files)
    {
        string[] expected = Duck.Rows(_run.Root, files);
        Assert.Equal(expected, Duck.Rows(_run.Root, Export(table, "all.parquet")));
        Assert.Equal(expected, Duck.Rows(_run.Root, Export(table, "all.CSV")));

        using var reader = new ArrowFileReader(File.OpenRead(Export(table, "all.arrow")));
        List<string> rows = [];
        while (reader.ReadNextRecordBatch() is RecordBatch batch)
        {
            object?[][] columns =
            [
                .. batch.Arrays.Select(column =>
                    column is StringArray texts
                        ? [.. (IEnumerable<string>)texts]
                        : ((System.Collections.IEnumerable)column).Cast<object?>().ToArray()
                ),
            ];
            rows.AddRange(
                Enumerable.Range(0, batch.Length).Select(row => string.Join('|', columns.Select(column => column[row])))
            );
        }

        Assert.Equal(expected.Order(), rows.Order());
    }

    [Fact]
    public void Text_in_a_CSV_cannot_become_a_formula() =>
        Assert.Equal(
            $"'{Formula}",
            _run.Value<string>($"SELECT label FROM read_csv('{Export("cases", "cases.csv")}', quote = '\"')")
        );

    [Theory]
    [InlineData("sumary", "x.csv", "Did you mean \"summary\"?")]
    [InlineData("summary", "x.xlsx", "ends in .arrow, .csv or .parquet")]
    [InlineData("moments", "moments/all.parquet", "belongs to the run")]
    [InlineData("cases", "summary.parquet", "belongs to the run")]
    public void A_bad_request_is_refused(string table, string file, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Export(table, file)).Message);

    [Fact]
    public void An_incomplete_table_is_not_exported()
    {
        File.Delete(_run.ShardFile("moments", 1));
        _run.Merge(allowPartial: true);
        Assert.Throws<IncompleteRunException>(() => Export("moments", "x.csv"));
        Assert.Throws<IncompleteRunException>(() => Export("summary", "x.csv"));
        Assert.False(File.Exists(_run.PathOf("x.csv")));
    }

    private string Export(string table, string file)
    {
        Exporter.Export(
            RunFolder.Open(_run.Root, _run.Disk),
            table,
            _run.PathOf(file),
            TestContext.Current.CancellationToken
        );
        return _run.PathOf(file);
    }
}
