using System.Diagnostics;

namespace Swpm.Cli.Tests;

/// <summary>Runs real programs in a temporary folder, which holds the small job as job.json.</summary>
internal sealed class Shell : IDisposable
{
    public Shell() => Folder.Write("job.json", SmallJob.Text);

    /// <summary>The program under test: the native build if there is one.</summary>
    public static string SwpmPath => Builds.Native ?? Builds.Ordinary;

    /// <summary>A PATH on which <c>swpm</c> is the program under test.</summary>
    public static string PathWithSwpm => $"{Path.GetDirectoryName(SwpmPath)}:{Environment.GetEnvironmentVariable("PATH")}";

    /// <summary>What <see cref="Swpm"/> starts.</summary>
    public string Program { get; set; } = SwpmPath;

    public Scratch Folder { get; } = new();

    public Dictionary<string, string?> Variables { get; } = [];

    public string PathOf(params ReadOnlySpan<string> names) => Folder.PathOf(names);

    public Child Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return new(Process.Start(start)!);
    }

    /// <summary>Waits for something that must happen. The limit only keeps a broken build from hanging the tests.</summary>
    public static void WaitUntil(Func<bool> condition, int pollMilliseconds = 5)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(pollMilliseconds))
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(5), "It never happened.");
        }
    }

    /// <summary>The files under a folder that another process may be creating or deleting.</summary>
    public string[] Find(string folder, string pattern)
    {
        try
        {
            return Directory.GetFiles(PathOf(folder), pattern, SearchOption.AllDirectories);
        }
        catch (DirectoryNotFoundException)
        {
            return [];
        }
    }

    public Outcome Run(string program, params string[] arguments)
    {
        using Child child = Start(program, arguments);
        return child.Finish();
    }

    public Outcome Swpm(params string[] arguments) => Run(Program, arguments);

    public void Dispose() => Folder.Dispose();
}
