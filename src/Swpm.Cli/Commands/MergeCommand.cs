using System.CommandLine;
using Swpm.Cli.Hosting;
using Swpm.Cli.Terminal;
using Swpm.Pipeline.Jobs.Results;
using Swpm.Pipeline.Merging;
using Swpm.Pipeline.Reporting;
using Swpm.Pipeline.RunFolders;

namespace Swpm.Cli.Commands;

internal sealed class MergeCommand : HostedCommand
{
    private readonly Option<bool> _partial = new("--partial")
    {
        Description = "Merges the finished shards alone, and marks the output as partial.",
    };

    public MergeCommand()
        : base("merge", "Verifies the shards, then writes the summary and the report.", "runs/job")
    {
        Add(SharedArguments.Folder);
        Add(_partial);
        Add(SharedArguments.Threads);
    }

    public static int MergeAndShow(RunFolder folder, bool allowPartial, int threads, CommandServices services)
    {
        RunSummary summary = Merger.Merge(folder, allowPartial, threads, services.Stop);
        Report.Write(summary, folder);
        ResultsView.Show(summary, folder);
        return ExitCode.Done;
    }

    protected override int Execute(ParseResult arguments, CommandServices services)
    {
        RunFolder folder = RunFolder.Open(arguments.GetRequiredValue(SharedArguments.Folder), services.Disk);
        return MergeAndShow(folder, arguments.GetValue(_partial), arguments.ThreadCount(), services);
    }
}
