using System.Runtime.InteropServices;

namespace Swpm.Core.Numerics;

/// <summary>
/// Asks Linux to back a large buffer with huge pages. Random access to millions of particles waits on the TLB otherwise.
/// </summary>
internal static partial class HugePages
{
    private const nint PageBytes = 2 << 20;
    private const int AdviseHugePages = 14;

    /// <summary>It is only a hint, so a refusal is ignored.</summary>
    public static void Request(nint address, long bytes)
    {
        nint start = (address + PageBytes - 1) & -PageBytes,
            end = (address + (nint)bytes) & -PageBytes;
        if (end > start && OperatingSystem.IsLinux())
        {
            _ = Advise(start, end - start, AdviseHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nint length, int advice);
}
