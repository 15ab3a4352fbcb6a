namespace Swpm.Benchmarks.WholeProcess;

/// <summary>The paper's case: against the baseline, on two threads, at large sizes, and against DSMC.</summary>
internal static class CoreComparisons
{
    public static void Speed(Bench bench, string program)
    {
        var alone = new BuildComparison(bench, [new("native", program)]);
        alone.Paper(Workload.PaperSizes[0]);
        alone.Paper(Workload.PaperSizes[1]);
        alone.Threads();
    }

    public static void Size(Bench bench, string program)
    {
        Workload large = Workload.Million,
            small = Workload.Paper(10_240, 800);
        Usage[] times = bench.Medians(() => bench.Job(program, large), () => bench.Job(program, small));
        Bench.Print(
            "CPU time per particle at m0 = 1,000,000 ÷ at 10,240",
            $"{times[0].Cpu / 1e6 / large.Ensembles / (times[1].Cpu / 10_240 / small.Ensembles):F2}"
        );
        Bench.Print("peak memory at m0 = 1,000,000, one thread", $"{times[0].PeakMegabytes:F0} MB");
        Bench.Print("  two threads", $"{bench.Job(program, large, threads: 2).PeakMegabytes:F0} MB");
    }

    public static void Memory(Bench bench, string program)
    {
        Usage[] peaks = bench.Medians(
            () => bench.Job(program, Workload.Paper(128, 10_000), threads: 2),
            () => bench.Job(program, Workload.Paper(128, 100_000), threads: 2)
        );
        Bench.Print(
            "peak memory at m0 = 128, two threads, N = 10,000 and 100,000",
            $"{peaks[0].PeakMegabytes:F0} MB and {peaks[1].PeakMegabytes:F0} MB"
        );
    }

    public static void Dsmc(Bench bench, string program)
    {
        // An interval narrows with the square root of the work, so time × interval² is the cost of a given interval.
        double[] intervals = new double[2];
        Usage[] times = bench.Medians(() => Measure(0, "swpm", 800), () => Measure(1, "dsmc", 4000));
        Bench.Print(
            "CPU time for the same interval on s, DSMC ÷ SWPM, m0 = 10,240",
            $"{times[1].Cpu * Math.Pow(intervals[1], 2) / (times[0].Cpu * Math.Pow(intervals[0], 2)):F2}"
        );

        Usage Measure(int index, string method, int ensembles)
        {
            Usage usage = bench.Job(program, Workload.Paper(10_240, ensembles).With($"method.kind={method}"));
            intervals[index] = bench.AtEnd("ci", "s");
            return usage;
        }
    }
}
