using DuckDB.NET.Data;

namespace Swpm.Tests.Support;

/// <summary>DuckDB, as a reader that shares no code with ours.</summary>
internal static class Duck
{
    /// <summary>Runs SQL with relative paths taken from <paramref name="folder"/>, and returns the rows.</summary>
    public static List<object?[]> Query(string folder, string sql)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        using DuckDBCommand command = connection.CreateCommand();
        command.CommandText =
            $"SET autoinstall_known_extensions = false; SET threads = 1; SET file_search_path = '{folder.Replace("'", "''")}'";
        command.ExecuteNonQuery();
        command.CommandText = sql;
        using DuckDBDataReader reader = command.ExecuteReader();
        List<object?[]> rows = [];
        while (reader.Read())
        {
            rows.Add([
                .. Enumerable
                    .Range(0, reader.FieldCount)
                    .Select(column => reader.IsDBNull(column) ? null : reader.GetValue(column)),
            ]);
        }

        return rows;
    }

    public static T Value<T>(string folder, string sql) =>
        (T)Convert.ChangeType(Query(folder, sql).Single().Single(), typeof(T))!;

    /// <summary>A table's rows in a fixed order, as text that tells every two doubles apart.</summary>
    public static string[] Rows(string folder, string files) =>
        [.. Query(folder, $"SELECT * FROM '{files}' ORDER BY ALL").Select(row => string.Join('|', row))];

    public static void AssertSameTable(string expectedFolder, string actualFolder, string files)
    {
        string[] expected = Rows(expectedFolder, files);
        Assert.NotEmpty(expected);
        Assert.Equal(expected, Rows(actualFolder, files));
    }

    public static void AssertSameResults(string expectedFolder, string actualFolder)
    {
        AssertSameTable(expectedFolder, actualFolder, "moments/*.parquet");
        AssertSameTable(expectedFolder, actualFolder, "summary.parquet");
    }
}
