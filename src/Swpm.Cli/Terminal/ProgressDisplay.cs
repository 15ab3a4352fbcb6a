using System.Diagnostics;
using Spectre.Console;
using Swpm.Pipeline.Running;

namespace Swpm.Cli.Terminal;

/// <summary>Shows progress on standard error: a bar in a terminal, and a plain line now and then in a log.</summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan BarInterval = TimeSpan.FromMilliseconds(200),
        LogInterval = TimeSpan.FromSeconds(30);

    private static volatile IAnsiConsole? _consoleWithBar;

    public static void WriteLine(string line)
    {
        if (_consoleWithBar is { } console)
        {
            console.WriteLine(line);
        }
        else
        {
            Console.Error.WriteLine(line);
        }
    }

    public static void While(RunProgress progress, Action work)
    {
        var clock = Stopwatch.StartNew();
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            using var timer = new Timer(
                _ => WriteLine($"{DateTime.Now:yyyy-MM-dd HH:mm:ss} {progress.Fraction:0%}, {Describe()}"),
                null,
                LogInterval,
                LogInterval
            );
            work();
        }
        else
        {
            ShowBar(progress, Describe, work);
        }

        string Describe() =>
            $"{progress.DoneEnsembles:N0} of {Phrases.Count(progress.PlannedEnsembles, "ensemble")}"
            + (
                progress.SecondsLeft(clock.Elapsed) is double left
                    ? $", {(progress.HasUntimedCases ? "roughly " : "")}{Phrases.Duration(Math.Ceiling(left))} left"
                    : ""
            );
    }

    private static void ShowBar(RunProgress progress, Func<string> describe, Action work)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(Console.Error),
                Interactive = InteractionSupport.Yes,
                Ansi = AnsiSupport.Yes,
            }
        );
        _consoleWithBar = console;
        try
        {
            console
                .Progress()
                .AutoClear(true)
                .Columns(new ProgressBarColumn { Width = 30 }, new PercentageColumn(), new TaskDescriptionColumn())
                .Start(context =>
                {
                    ProgressTask bar = context.AddTask(describe(), maxValue: 1);
                    using var timer = new Timer(
                        _ => (bar.Value, bar.Description) = (progress.Fraction, describe()),
                        null,
                        TimeSpan.Zero,
                        BarInterval
                    );
                    work();
                });
        }
        finally
        {
            _consoleWithBar = null;
        }
    }
}
