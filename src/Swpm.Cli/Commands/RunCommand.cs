using System.CommandLine;
using Microsoft.Extensions.Logging;
using Swpm.Cli.Hosting;
using Swpm.Cli.Terminal;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.RunFolders;
using Swpm.Pipeline.Running;

namespace Swpm.Cli.Commands;

internal sealed class RunCommand : HostedCommand
{
    private readonly Option<long?> _task = SharedArguments.WholeNumber(
        "--task",
        0,
        Limits.Shards - 1,
        "Runs only the shards whose number is this modulo --tasks, and does not merge."
    );

    private readonly Option<long?> _tasks = SharedArguments.WholeNumber(
        "--tasks",
        1,
        Limits.Shards,
        "The number of tasks that share the run."
    );

    public RunCommand()
        : base(
            "run",
            "Runs what is unfinished, merges, and prints the results. Running it again resumes.",
            "job.json --set particles=2048"
        )
    {
        Add(SharedArguments.JobFile);
        Array.ForEach<Option>(
            [
                SharedArguments.Out,
                SharedArguments.Threads,
                SharedArguments.Set,
                _task,
                _tasks,
                SharedArguments.CheckpointSeconds,
            ],
            Add
        );
    }

    protected override int Execute(ParseResult arguments, CommandServices services)
    {
        TaskShare? share = (arguments.GetValue(_task), arguments.GetValue(_tasks)) switch
        {
            (null, null) => null,
            (long task, long tasks) when task < tasks => new((int)task, (int)tasks),
            _ => throw new InputException(
                "--task and --tasks go together, and tasks are numbered from 0, as in --task 0 --tasks 8."
            ),
        };
        RunFolder folder = arguments.OpenRun(services);
        int threads = ChooseThreads(arguments, folder.Job, services.Log);
        folder.Freeze();

        var interval = TimeSpan.FromSeconds(arguments.GetValue(SharedArguments.CheckpointSeconds));
        var runner = new Runner(folder, new(threads, share ?? TaskShare.Everything, interval), services.Log);
        int shards = runner.Prepare(services.Stop);
        if (shards == 0)
        {
            services.Log.LogInformation("Nothing is left to compute.");
        }
        else
        {
            services.Log.LogInformation(
                "Running {Shards} on {Threads}.",
                Phrases.Count(shards, "shard"),
                Phrases.Count(threads, "thread")
            );
            ProgressDisplay.While(runner.Progress, () => runner.Run(services.Stop));
        }

        if (share is var (index, count))
        {
            Console.WriteLine(
                $"Task {index} of {count} is done. When all are: swpm merge {Phrases.ShellWord(folder.Root)}"
            );
            return ExitCode.Done;
        }

        return MergeCommand.MergeAndShow(folder, allowPartial: false, threads, services);
    }

    /// <summary>Unless the user chose a number, threads are given up to fit the memory.</summary>
    private static int ChooseThreads(ParseResult arguments, Job job, ILogger log)
    {
        int wanted = arguments.ThreadCount(),
            fitting = Footprint.ThreadsThatFit(job, wanted);
        if (fitting < wanted)
        {
            string shortage = Footprint.Shortage(job, wanted);
            if (fitting == 0 || arguments.GetValue(SharedArguments.Threads) is not null)
            {
                throw new InputException(shortage);
            }

            log.LogWarning("{Shortage}", shortage);
        }

        return fitting;
    }
}
