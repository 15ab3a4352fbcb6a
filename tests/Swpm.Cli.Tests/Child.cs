using System.Collections.Concurrent;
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
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = [],
        _errors = [];
    private readonly Task _reading;

    public Child(Process process)
    {
        _process = process;
        _reading = Task.WhenAll(Collect(process.StandardOutput, _output), Collect(process.StandardError, _errors));
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string ErrorsSoFar => string.Concat(_errors);

    public void Kill() => _process.Kill();

    public Outcome Finish()
    {
        Assert.True(_process.WaitForExit(TimeSpan.FromMinutes(10)), $"{_process.StartInfo.FileName} hangs.");
        _reading.Wait();
        return new(_process.ExitCode, string.Concat(_output), ErrorsSoFar);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private static Task Collect(StreamReader stream, ConcurrentQueue<string> lines) =>
        Task.Factory.StartNew(
            () =>
            {
                while (stream.ReadLine() is string line)
                {
                    lines.Enqueue(line + "\n");
                }
            },
            TaskCreationOptions.LongRunning
        );
}
