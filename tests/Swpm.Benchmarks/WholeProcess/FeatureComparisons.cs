namespace Swpm.Benchmarks.WholeProcess;

/// <summary>What the features beyond the paper cost.</summary>
internal static class FeatureComparisons
{
    public static void Tails(Bench bench)
    {
        // The bundled job's interval says how many ensembles ±10% needs; a run of that many, and a margin for Student's t, is timed.
        bench.Job("bkw-tails", [], threads: 2);
        int ensembles = (int)Math.Ceiling(1.5 * 100 * Math.Pow(bench.AtEnd("rel_ci", "tail_8") / 0.1, 2));
        Usage[] times = Bench.Medians(() => bench.Baseline(1024, 1000), () => bench.Job("bkw-tails", [$"ensembles={ensembles}"]));
        Bench.Print($"CPU time for ±{bench.AtEnd("rel_ci", "tail_8"):0.0%} on a tail of 2.6e-15 (N = {ensembles}) ÷ baseline 1024 1000",
            $"{times[1].Cpu / times[0].Cpu:F2} ({times[1].Cpu:F2} s ÷ {times[0].Cpu:F2} s), reliable: {bench.AtEnd("reliable::INTEGER", "tail_8") == 1}");
    }
}
