namespace Swpm.Cli.Tests.Slurm;

/// <summary>Shell scripts in place of Slurm's commands, for what a cluster of one node cannot show.</summary>
internal static class StandIns
{
    /// <summary>Puts a script first on the PATH. It notes its arguments; <c>$call</c> counts its calls from 1.</summary>
    public static void StandIn(this Shell shell, string program, string script)
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Needs a POSIX shell.");
            return;
        }

        string path = shell.Folder.Write(
            Path.Combine("bin", program),
            $"#!/bin/sh\necho \"$*\" >>\"$0.calls\"\ncall=$(($(wc -l <\"$0.calls\")))\n{script}\n"
        );
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        shell.Variables["PATH"] = $"{shell.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
    }

    public static string[] CallsOf(this Shell shell, string program) =>
        shell.PathOf("bin", $"{program}.calls") is var path && File.Exists(path) ? File.ReadAllLines(path) : [];
}
