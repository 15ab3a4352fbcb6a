using System.Runtime.Intrinsics.X86;

namespace Swpm.Benchmarks.WholeProcess;

/// <summary>The paper's case: against the baseline, on two threads, at large sizes, and against DSMC.</summary>
internal static class CoreComparisons
{
    public static void Speed(Bench bench)
    {
        foreach (var (particles, ensembles) in new[] { (1024, 8000), (10_240, 800) })
        {
            Func<Usage>[] withoutAvx512 = Avx512F.IsSupported
                ? [() => Paper(bench, particles, ensembles, variable: "DOTNET_EnableAVX512=0")]
                : [];
            Usage[] times = Bench.Medians([
                () => bench.Baseline(particles, ensembles),
                () => Paper(bench, particles, ensembles),
                () => Paper(bench, particles, ensembles, threads: 2),
                .. withoutAvx512,
            ]);
            string size = $"{particles:N0} × {ensembles:N0}";
            Bench.Print(
                $"baseline CPU time ÷ ours, {size}",
                $"{times[0].Cpu / times[1].Cpu:F2} ({times[0].Cpu:F1} s ÷ {times[1].Cpu:F2} s)"
            );
            Bench.Print(
                "  without AVX-512",
                times.Length > 3 ? $"{times[0].Cpu / times[3].Cpu:F2}" : "the same: this processor has none"
            );
            Bench.Print("  wall time on one thread ÷ on two", $"{times[1].Wall / times[2].Wall:F2}");
        }
    }

    public static void Size(Bench bench)
    {
        Usage[] times = Bench.Medians(() => Paper(bench, 1_000_000, 8), () => Paper(bench, 10_240, 800));
        Bench.Print(
            "CPU time per particle at m0 = 1,000,000 ÷ at 10,240",
            $"{times[0].Cpu / 8_000_000 / (times[1].Cpu / 8_192_000):F2}"
        );
        Bench.Print("peak memory at m0 = 1,000,000, one thread", $"{times[0].PeakMegabytes:F0} MB");
        Bench.Print("  two threads", $"{Paper(bench, 1_000_000, 4, threads: 2).PeakMegabytes:F0} MB");
    }

    public static void Memory(Bench bench)
    {
        Usage[] peaks = Bench.Medians(
            () => Paper(bench, 128, 10_000, threads: 2),
            () => Paper(bench, 128, 100_000, threads: 2)
        );
        Bench.Print(
            "peak memory at m0 = 128, two threads, N = 10,000 and 100,000",
            $"{peaks[0].PeakMegabytes:F0} MB and {peaks[1].PeakMegabytes:F0} MB"
        );
    }

    public static void Dsmc(Bench bench)
    {
        // An interval narrows with the square root of the work, so time × interval² is the cost of a given interval.
        double[] intervals = new double[2];
        Usage[] times = Bench.Medians(() => Measure(0, "swpm", 800), () => Measure(1, "dsmc", 4000));
        Bench.Print(
            "CPU time for the same interval on s, DSMC ÷ SWPM, m0 = 10,240",
            $"{times[1].Cpu * Math.Pow(intervals[1], 2) / (times[0].Cpu * Math.Pow(intervals[0], 2)):F2}"
        );

        Usage Measure(int index, string method, int ensembles)
        {
            Usage usage = bench.Job(
                "two-maxwellians",
                ["particles=10240", $"ensembles={ensembles}", $"method.kind={method}"]
            );
            intervals[index] = bench.AtEnd("ci", "s");
            return usage;
        }
    }

    private static Usage Paper(Bench bench, int particles, int ensembles, int threads = 1, string? variable = null) =>
        bench.Job("two-maxwellians", [$"particles={particles}", $"ensembles={ensembles}"], threads, variable);
}
