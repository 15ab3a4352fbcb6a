using System.Runtime.InteropServices;

namespace Swpm.Pipeline.Common;

/// <summary>The limits on this process's memory: the machine, a container, a Slurm allocation and <c>ulimit</c>.</summary>
internal static class ProcessMemory
{
    /// <summary>The share of the machine or container that the heap may take, as Swpm.Cli.csproj sets it.</summary>
    public const double HeapShare = 0.99;

    /// <summary>The runtime, the libraries, and finished rows that wait to be written.</summary>
    public const long ProcessBytes = 150_000_000;

    /// <summary>.NET reserves half the address space for its heap, where large arrays lose some to alignment.</summary>
    private const double HeapShareOfAddressSpace = 0.4;

    /// <summary>Address space for the libraries and the runtime's threads that come after the check.</summary>
    private const double LaterAddressBytes = 100_000_000;

    /// <summary>The least of the limits, and its name where a user might not think of it.</summary>
    public static (double Bytes, string? Cause) Tightest =>
        new (double Bytes, string? Cause)[]
        {
            (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, null),
            (AllocationBytes, null),
            (HeapShareOfAddressSpace * Ulimits.AddressBytes, "ulimit -v"),
            (Ulimits.DataBytes, "ulimit -d"),
        }.MinBy(limit => limit.Bytes);

    public static double AvailableBytes => Tightest.Bytes;

    /// <summary>How many threads' stacks fit in the address space that was free at the start.</summary>
    public static int MostThreads { get; private set; } = int.MaxValue;

    private static (double AddressBytes, double DataBytes, double StackBytes) Ulimits { get; } = ReadLimits();

    // Slurm sets one of the two. With both, one is left over from the submitter's job and must not refuse this one.
    private static double AllocationBytes =>
        (1 << 20)
        * (
            new[] { Variable("SLURM_MEM_PER_NODE"), Variable("SLURM_MEM_PER_CPU") * Variable("SLURM_CPUS_ON_NODE") }.Max()
            ?? double.PositiveInfinity
        );

    /// <summary>Makes the most of a limited address space. It is called once, before any thread is started.</summary>
    public static void MakeRoom()
    {
        if (double.IsFinite(Ulimits.AddressBytes))
        {
            ShareAllocatorArenas();
            double used = 1024 * Number(File.ReadAllLines("/proc/self/status"), "VmSize:"),
                stack = double.IsFinite(Ulimits.StackBytes) ? Ulimits.StackBytes : 8 << 20;

            // The thread pool may start more threads than it was asked for.
            MostThreads = (int)Math.Max(1, (Ulimits.AddressBytes - used - LaterAddressBytes) / (1.25 * stack));
        }
    }

    /// <summary>glibc reserves 64 MB of address space for each thread, until none is left for stacks.</summary>
    private static void ShareAllocatorArenas()
    {
        const int MostArenas = -8;
        try
        {
            _ = SetAllocatorOption(MostArenas, 1);
        }
        catch (EntryPointNotFoundException)
        {
            // Other C libraries have no such arenas.
        }
    }

    private static (double, double, double) ReadLimits()
    {
        const string Table = "/proc/self/limits";
        string[] lines = File.Exists(Table) ? File.ReadAllLines(Table) : [];
        return (Number(lines, "Max address space"), Number(lines, "Max data size"), Number(lines, "Max stack size"));
    }

    /// <summary>The first number after a line's label; infinite for "unlimited", or where there is no such line.</summary>
    private static double Number(string[] lines, string label) =>
        Array.Find(lines, line => line.StartsWith(label, StringComparison.Ordinal)) is string found
        && double.TryParse(found[label.Length..].TrimStart().Split(' ')[0], out double number)
            ? number
            : double.PositiveInfinity;

    private static double? Variable(string name) =>
        double.TryParse(Environment.GetEnvironmentVariable(name), out double value) && value > 0 ? value : null;

    [DllImport("libc", EntryPoint = "mallopt")]
    private static extern int SetAllocatorOption(int option, int value);
}
