using System.Text.Json.Nodes;

namespace Swpm.Pipeline.Tests.Tables;

public sealed class IndependentReaderTests : IDisposable
{
    private readonly TestRun _run = TestRun.Finished(
        "observe.reductions=true",
        "snapshots.times=[1.5,3]",
        """sweep=[{"method.reduction":["energy","pressure-heat-flux"]}]"""
    );

    public void Dispose() => _run.Dispose();

    [Theory]
    [InlineData("moments", "moments/*.parquet")]
    [InlineData("particles", "particles/*.parquet")]
    [InlineData("reductions", "reductions/*.parquet")]
    [InlineData("summary", "summary.parquet")]
    [InlineData("cases", "cases.parquet")]
    public void A_table_has_the_columns_of_its_schema_and_names_its_origin(string table, string files)
    {
        var types = new Dictionary<string, string>
        {
            ["int32"] = "INTEGER",
            ["int64"] = "BIGINT",
            ["double"] = "DOUBLE",
            ["utf8"] = "VARCHAR",
            ["bool"] = "BOOLEAN",
        };
        JsonArray stated = JsonNode.Parse(File.ReadAllText(Repository.PathOf("schemas", $"{table}.table.json")))![
            "columns"
        ]!.AsArray();
        Assert.Equal(
            stated.Select(column => $"{column!["name"]} {types[$"{column["type"]}"]}"),
            Duck.Query(_run.Root, $"DESCRIBE SELECT * FROM '{files}'").Select(row => $"{row[0]} {row[1]}")
        );
        Assert.NotEmpty(Duck.Rows(_run.Root, files));

        var metadata = Duck.Query(
                _run.Root,
                $"SELECT decode(key), min(decode(value)) FROM parquet_kv_metadata('{files}') GROUP BY ALL"
            )
            .ToDictionary(row => (string)row[0]!, row => (string)row[1]!);
        Assert.Equal("1", metadata["swpm.format_version"]);
        Assert.Equal(ProgramInfo.Version, metadata["swpm.version"]);
        Assert.Equal(128, (int)JsonNode.Parse(metadata["swpm.settings"])!["particles"]!);
    }

    [Fact]
    public void The_summary_is_what_the_shards_give()
    {
        // Student's t for 34 degrees of freedom at 99.9%, two-sided, is 3.6007158.
        List<object?[]> rows = Duck.Query(
            _run.Root,
            """
            WITH long AS (UNPIVOT (SELECT COLUMNS(*)::DOUBLE FROM 'moments/*.parquet') ON COLUMNS(* EXCLUDE (case_id, ensemble, time))
                          INTO NAME quantity VALUE x),
                 own AS (SELECT case_id, time, quantity, count(*) n, avg(x) mean, stddev_samp(x) std, max(abs(x)) size FROM long GROUP BY ALL)
            SELECT quantity, s.ensembles = n
                   AND abs(s.mean - own.mean) <= 1e-13 * size AND abs(s.std - own.std) <= 1e-13 * size
                   AND abs(s.ci - 3.6007158 * s.std / sqrt(n)) <= 1e-7 * s.ci
                   AND (s.rel_error IS NULL) = (s.exact IS NULL OR s.exact = 0)
                   AND coalesce(s.rel_error = abs(s.mean - s.exact) / abs(s.exact) AND s.rel_ci = s.ci / abs(s.exact), true)
                   AND coalesce(s.within_ci = (abs(s.mean - s.exact) <= s.ci + 1e-12), s.exact IS NULL)
            FROM own FULL JOIN 'summary.parquet' s USING (case_id, time, quantity)
            """
        );
        Assert.Equal(2 * 7 * 29, rows.Count);
        Assert.All(rows, row => Assert.True(row[1] as bool?, $"{row[0]}"));
    }

    [Fact]
    public void The_moments_are_what_a_snapshot_gives()
    {
        string[] axes = ["x", "y", "z"],
            elements = ["xx", "yy", "zz", "xy", "xz", "yz"];
        const string V2 = "(vx*vx + vy*vy + vz*vz)",
            C2 = "(cx*cx + cy*cy + cz*cz)";
        (string Name, string Term)[] definitions =
        [
            ("weight", "1"),
            ("energy", V2),
            ("s", $"{V2} * {V2}"),
            ("temperature", $"{C2} / 3"),
            ("particles", "1 / weight"),
            .. axes.SelectMany(a =>
                new[] { ($"momentum_{a}", $"v{a}"), ($"h_{a}", $"v{a} * {V2} / 2"), ($"q_{a}", $"c{a} * {C2} / 2") }
            ),
            .. elements.SelectMany(e => new[] { ($"pi_{e}", $"v{e[0]} * v{e[1]}"), ($"p_{e}", $"c{e[0]} * c{e[1]}") }),
        ];
        List<object?[]> errors = Duck.Query(
            _run.Root,
            $"""
            WITH centred AS (SELECT *, {string.Join(
                ", ",
                axes.Select(a => $"v{a} - sum(weight * v{a}) OVER snapshot AS c{a}")
            )}
                             FROM 'particles/*.parquet' WINDOW snapshot AS (PARTITION BY case_id, ensemble, time)),
                 own AS (SELECT case_id, ensemble, time, {string.Join(
                ", ",
                definitions.Select(d => $"sum(weight * {d.Term}) AS {d.Name}")
            )}
                         FROM centred GROUP BY ALL)
            SELECT greatest({string.Join(", ", definitions.Select(d => $"abs(own.{d.Name} - m.{d.Name})"))})
            FROM own JOIN 'moments/*.parquet' m USING (case_id, ensemble, time)
            """
        );
        Assert.Equal(2 * 4 * 2, errors.Count);
        Assert.All(errors, row => Assert.InRange((double)row[0]!, 0, 1e-11));
    }
}
