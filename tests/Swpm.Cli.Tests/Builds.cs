namespace Swpm.Cli.Tests;

/// <summary>The programs that the tests can start.</summary>
internal static class Builds
{
    public static string Ordinary { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "swpm.exe" : "swpm");

    /// <summary>The published native build, if SWPM_NATIVE gives its full path.</summary>
    public static string? Native { get; } = Environment.GetEnvironmentVariable("SWPM_NATIVE") is [_, ..] path ? path : null;

    public static string RequireNative()
    {
        Assert.SkipWhen(Native is null, "Needs SWPM_NATIVE, the full path of a native build.");
        return Native!;
    }
}
