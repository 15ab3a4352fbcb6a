using Swpm.Pipeline.Settings;
using Swpm.Pipeline.Statistics;

namespace Swpm.Pipeline.Tests.Merging;

public class MergerTests
{
    // Two-sided critical values, as in any table of Student's t; one degree of freedom has the closed form cot(πα/2).
    [Theory]
    [InlineData("student", 0.999, 2, 636.619)]
    [InlineData("student", 0.95, 2, 12.7062)]
    [InlineData("student", 0.95, 11, 2.22814)]
    [InlineData("student", 0.999, 31, 3.64596)]
    [InlineData("student", 0.999, 1001, 3.30028)]
    [InlineData("student", 0.999, 1_000_000_000, 3.29053)]
    [InlineData("student", 0.999999999, 2, 6.36620e8)]
    [InlineData("student", 0.5, 3, 0.816497)]
    [InlineData("normal", 0.999, 2, 3.29053)]
    public void The_interval_uses_the_tabulated_quantile(
        string interval,
        double confidence,
        long ensembles,
        double expected
    ) =>
        Assert.Equal(
            1,
            Quantiles.TwoSided(new() { Interval = interval, Confidence = confidence }, ensembles) / expected,
            tolerance: 5e-6
        );

    [Fact]
    public void The_quantile_is_smooth_where_its_method_changes() =>
        Assert.InRange(
            Quantiles.TwoSided(new StatisticsSettings(), 10_001) - Quantiles.TwoSided(new StatisticsSettings(), 10_002),
            9e-8,
            1.1e-7
        );

    [Fact]
    public void A_missing_shard_is_named_and_nothing_is_averaged()
    {
        using var run = new TestRun();
        run.Compute(TestRun.Job());
        File.Delete(run.ShardFile("moments", 2));
        Assert.Contains(
            "shard 2 (case-0000-shard-000002, ensembles 20 to 29) is missing",
            Assert.Throws<IncompleteRunException>(() => run.Merge()).Message
        );
        Assert.False(File.Exists(run.PathOf("summary.parquet")));
    }

    [Fact]
    public void A_partial_merge_uses_the_finished_shards_and_says_so()
    {
        using var run = new TestRun();
        run.Compute(TestRun.Job(), share: new(1, 2));
        Assert.True(run.Merge(allowPartial: true).IsPartial);
        Assert.Equal(15, run.Value<long>("SELECT DISTINCT ensembles FROM 'summary.parquet'"));
        Assert.Equal(
            "true",
            run.Value<string>("SELECT decode(value) FROM parquet_kv_metadata('summary.parquet') WHERE key = 'swpm.partial'")
        );
    }

    [Fact]
    public void One_ensemble_has_a_mean_and_no_interval()
    {
        using var run = TestRun.Finished("ensembles=1");
        Assert.Equal(
            7 * 29,
            run.Value<long>(
                "SELECT count(mean) FROM 'summary.parquet' WHERE ci IS NULL AND within_ci IS NULL AND NOT reliable"
            )
        );
    }

    [Fact]
    public void A_conserved_quantity_passes_although_its_interval_is_rounding()
    {
        using var run = TestRun.Finished(
            """initial.components=[{"velocity":[0.1,1e5,-7],"temperature":0}]""",
            "particles=77"
        );
        Assert.Equal(7 * 25, run.Value<long>("SELECT count(*) FROM 'summary.parquet' WHERE within_ci"));
    }
}
