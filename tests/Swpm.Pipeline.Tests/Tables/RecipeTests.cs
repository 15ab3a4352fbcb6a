namespace Swpm.Pipeline.Tests.Tables;

public class RecipeTests
{
    [Fact]
    public void The_manuals_DuckDB_recipes_give_what_they_promise()
    {
        using var run = TestRun.Finished();
        List<object?[]>[] results = [.. Manual.Blocks("docs/outputs.md", "sql").Select(sql => Duck.Query(run.Root, sql))];

        Assert.Equal(3, results.Length);
        Assert.Equal(124.956225780, (double)results[0].Single()[3]!, tolerance: 1e-8);
        Assert.Equal(
            run.Value<double>(
                "SELECT sum(mean * if(quantity = 'p_xx', 1, -1)) FROM 'summary.parquet' WHERE time = 3 AND quantity IN "
                    + "('p_xx', 'p_yy')"
            ),
            (double)results[1][^1][2]!,
            tolerance: 1e-12
        );
        Assert.Equal(1, results[2].Sum(row => (double)row[1]!), tolerance: 1e-12);
    }
}
