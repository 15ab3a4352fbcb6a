[module: SkipLocalsInit]

namespace Swpm.Core.Numerics;

/// <summary>How the hot code is compiled.</summary>
internal static class Compile
{
    /// <summary>A piece of a loop's body. A call would spill every vector that the loop holds.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>A loop: optimised from its first call, and with the registers to itself.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
