namespace Swpm.Benchmarks.WholeProcess;

/// <summary>What the features beyond the paper cost.</summary>
internal static class FeatureComparisons
{
    public static void Tails(Bench bench, string program)
    {
        // The bundled job's interval says how many ensembles ±10% needs; a run of that many, and a margin for Student's t, is timed.
        bench.Job(program, Workload.Tails(100), threads: 2);
        int ensembles = (int)Math.Ceiling(1.5 * 100 * Math.Pow(bench.AtEnd("rel_ci", "tail_8") / 0.1, 2));
        Usage[] times = bench.Medians(
            () => bench.Baseline(1024, 1000),
            () => bench.Job(program, Workload.Tails(ensembles))
        );
        Bench.Print(
            $"CPU time for ±{bench.AtEnd("rel_ci", "tail_8"):0.0%} on a tail of 2.6e-15 (N = {ensembles}) ÷ baseline 1024 1000",
            $"{times[1].Cpu / times[0].Cpu:F2} ({times[1].Cpu:F2} s ÷ {times[0].Cpu:F2} s), reliable: "
                + $"{bench.AtEnd("reliable::INTEGER", "tail_8") == 1}"
        );
    }

    public static void Gas(Bench bench, string program)
    {
        // The same start and sizes under both kernels, for the same number of mean collision times.
        foreach (var (method, ensembles) in new[] { ("swpm", 1200), ("dsmc", 6000) })
        {
            double[] collisions = new double[2];
            Usage[] times = bench.Medians(() => Measure(0), () => Measure(1, "gas.kind=maxwell", "time.end=3.5"));
            Bench.Print(
                $"CPU time per real collision, argon ÷ Maxwell kernel, {method}",
                $"{times[0].Cpu / collisions[0] / (times[1].Cpu / collisions[1]):F2}"
            );

            Usage Measure(int index, params string[] settings)
            {
                Usage usage = bench.Job(program, Workload.Argon(method, ensembles).With(settings));
                collisions[index] = bench.AtEnd("mean", "collisions");
                return usage;
            }
        }
    }

    public static void Bias(Bench bench, string program)
    {
        (string Name, Workload Job)[] jobs =
        [
            ("the paper's case", Workload.Paper(1024, 4000)),
            ("argon under swpm", Workload.Argon("swpm", 600)),
            ("dsmc, m0 = 1,024", Workload.Paper(1024, 12_000).With("method.kind=dsmc")),
            ("dsmc, m0 = 10,240", Workload.Paper(10_240, 4000).With("method.kind=dsmc")),
            ("balanced", Workload.Paper(1024, 1000).With("method.reduction=balanced")),
            ("importance, m0 = 256", Workload.Tails(1000).With("particles=256")),
            ("importance, m0 = 4,096", Workload.Tails(60)),
        ];
        foreach (var (name, job) in jobs)
        {
            Usage[] times = bench.Medians(
                () => bench.Job(program, job.With("observe.bias=true")),
                () => bench.Job(program, job)
            );
            Bench.Print($"CPU time with observe.bias ÷ without, {name}", $"{times[0].Cpu / times[1].Cpu:F2}");
        }
    }

    public static void Reduce(Bench bench, string program)
    {
        var file = new LargeFile(bench, 10_000_000);
        string[] schemes = ["pressure-heat-flux", "balanced"];
        Usage[] times = bench.Medians([
            () => bench.Baseline(1024, 1000),
            .. schemes.Select(scheme => (Func<Usage>)(() => file.Reduce(program, scheme))),
        ]);
        foreach (var (scheme, usage) in schemes.Zip(times[1..]))
        {
            Bench.Print(
                $"reduce 10 million rows to 100,000 ÷ baseline 1024 1000, {scheme}",
                $"{usage.Cpu / times[0].Cpu:F2}, {usage.PeakMegabytes * 1e6 / file.Rows:F0} bytes a row"
            );
        }
    }
}
