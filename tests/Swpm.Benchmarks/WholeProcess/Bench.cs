using System.Diagnostics;
using System.Runtime.Intrinsics.X86;
using MathNet.Numerics.Statistics;

namespace Swpm.Benchmarks.WholeProcess;

/// <summary>What one process took, as GNU time reports it.</summary>
internal readonly record struct Usage(double Cpu, double Wall, double PeakMegabytes);

/// <summary>Builds the baseline and the published swpm, and times whole processes.</summary>
internal sealed class Bench : IDisposable
{
    private const int Repeats = 3;

    private readonly Scratch _scratch = new();

    public Bench()
    {
        Run(
            "g++",
            [
                "-O3",
                "-march=native",
                "-std=c++17",
                "-o",
                PathOf("baseline"),
                Repository.PathOf("tests", "Swpm.Benchmarks", "baseline.cpp"),
            ]
        );
        Run(
            "dotnet",
            [
                "publish",
                Repository.PathOf("src", "Swpm.Cli"),
                "-p:PublishProfile=cluster",
                "--disable-build-servers",
                "-o",
                PathOf("published"),
            ]
        );
        string processor = File.ReadLines("/proc/cpuinfo")
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            ?? ": unknown";
        Console.WriteLine(
            $"{processor.Split(':')[1].Trim()}, {Environment.ProcessorCount} cores, AVX-512: {Avx512F.IsSupported}. "
                + $"Medians of {Repeats} runs in turn."
        );
    }

    /// <summary>The folder of the last <see cref="Job"/>.</summary>
    public string LastRun => PathOf("run");

    /// <summary>Runs the measurements in turn, so that a change in the machine's load falls on all of them.</summary>
    public static Usage[] Medians(params Func<Usage>[] measurements)
    {
        Usage[][] rounds =
        [
            .. Enumerable.Range(0, Repeats).Select(_ => Array.ConvertAll(measurements, measure => measure())),
        ];
        return
        [
            .. measurements.Select(
                (_, index) =>
                    new Usage(
                        rounds.Select(round => round[index].Cpu).Median(),
                        rounds.Select(round => round[index].Wall).Median(),
                        rounds.Select(round => round[index].PeakMegabytes).Median()
                    )
            ),
        ];
    }

    public static void Print(string measure, string figure) => Console.WriteLine($"{measure,-72} {figure}");

    public string PathOf(string name) => _scratch.PathOf(name);

    public Usage Baseline(int particles, int ensembles) => Run(PathOf("baseline"), [$"{particles}", $"{ensembles}"]);

    public Usage Swpm(string[] arguments, string? variable = null) => Run(PathOf("published/swpm"), arguments, variable);

    /// <summary>Runs a bundled job from nothing to its report.</summary>
    public Usage Job(string name, string[] settings, int threads = 1, string? variable = null)
    {
        if (Directory.Exists(LastRun))
        {
            Directory.Delete(LastRun, recursive: true);
        }

        string[] overrides = [.. settings.SelectMany(setting => new[] { "--set", setting })];
        return Swpm(
            ["run", Repository.PathOf("jobs", $"{name}.json"), "--out", LastRun, "--threads", $"{threads}", .. overrides],
            variable
        );
    }

    /// <summary>A column of the last run's summary at the end time.</summary>
    public double AtEnd(string column, string quantity) =>
        Duck.Value<double>(LastRun, $"SELECT arg_max({column}, time) FROM 'summary.parquet' WHERE quantity = '{quantity}'");

    public void Dispose() => _scratch.Dispose();

    private Usage Run(string program, string[] arguments, string? variable = null)
    {
        string[] command =
        [
            "--format=%U %S %e %M",
            $"--output={PathOf("usage")}",
            "env",
            .. variable is null ? (string[])[] : [variable],
            program,
            .. arguments,
        ];
        using Process process = Process.Start(
            new ProcessStartInfo("/usr/bin/time", command) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} failed:\n{output}\n{errors.Result}");
        double[] figures = [.. File.ReadAllText(PathOf("usage")).Split(' ').Select(double.Parse)];
        return new(figures[0] + figures[1], figures[2], figures[3] * 1024 / 1e6);
    }
}
