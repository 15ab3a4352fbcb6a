using System.CommandLine;
using Microsoft.Extensions.Logging;
using Swpm.Cli.Hosting;
using Swpm.Pipeline.Exporting;
using Swpm.Pipeline.RunFolders;

namespace Swpm.Cli.Commands;

internal sealed class ExportCommand : HostedCommand
{
    private readonly Argument<string> _table = new("TABLE")
    {
        Description = "A table of the run, such as summary, moments, swarm or cases; or transport, for a fluid code.",
    };
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "The file to write: .arrow, .csv or .parquet; .txt for transport.",
    };

    public ExportCommand()
        : base("export", "Writes one table of a complete run as a single file.", "runs/job summary summary.csv") =>
        Array.ForEach([SharedArguments.Folder, _table, _file], Add);

    protected override int Execute(ParseResult arguments, CommandServices services)
    {
        RunFolder folder = RunFolder.Open(arguments.GetRequiredValue(SharedArguments.Folder), services.Disk);
        Exporter.Export(
            folder,
            arguments.GetRequiredValue(_table),
            arguments.GetRequiredValue(_file),
            services.Stop,
            warning => services.Log.LogWarning("{Warning}", warning)
        );
        Console.WriteLine($"Wrote {arguments.GetRequiredValue(_file)}");
        return ExitCode.Done;
    }
}
