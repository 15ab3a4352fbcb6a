using System.Diagnostics;

namespace Swpm.Cli.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public Outcome Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}, not {exitCode}.\n{Output}\n{Errors}");
        return this;
    }
}

/// <summary>A process that a test started. Disposing it ends it.</summary>
internal sealed class Child(Process process) : IDisposable
{
    private readonly Task<string> _output = ReadAll(process.StandardOutput), _errors = ReadAll(process.StandardError);

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public void Kill() => process.Kill();

    public Outcome Finish()
    {
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(10)), $"{process.StartInfo.FileName} hangs.");
        return new(process.ExitCode, _output.Result, _errors.Result);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private static Task<string> ReadAll(StreamReader stream) => Task.Factory.StartNew(stream.ReadToEnd, TaskCreationOptions.LongRunning);
}

/// <summary>Runs real programs in a temporary folder, which holds the small job as job.json.</summary>
internal sealed class Shell : IDisposable
{
    public Shell() => Folder.Write("job.json", SmallJob.Text);

    public static string SwpmPath { get; } = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "swpm.exe" : "swpm");

    public Scratch Folder { get; } = new();

    public Dictionary<string, string?> Variables { get; } = [];

    public string PathOf(params ReadOnlySpan<string> names) => Folder.PathOf(names);

    public Child Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Folder.Root, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return new(Process.Start(start)!);
    }

    public Outcome Run(string program, params string[] arguments)
    {
        using Child child = Start(program, arguments);
        return child.Finish();
    }

    public Outcome Swpm(params string[] arguments) => Run(SwpmPath, arguments);

    public void Dispose() => Folder.Dispose();
}
