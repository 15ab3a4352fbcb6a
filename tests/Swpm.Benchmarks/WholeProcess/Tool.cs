using System.Diagnostics;

namespace Swpm.Benchmarks.WholeProcess;

internal sealed class ToolFailedException(string message) : Exception(message);

internal static class Tool
{
    /// <summary>Runs a program that must succeed, and returns its output.</summary>
    public static string Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new ToolFailedException($"{program} {string.Join(' ', arguments)} failed:\n{output}{errors.Result}");
    }
}
