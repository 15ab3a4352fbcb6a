using System.CommandLine;
using System.Text;
using Swpm.Cli;
using Swpm.Cli.Commands;

ProcessMemory.MakeRoom();

// Results hold ± and Greek letters, which a legacy locale would print as question marks.
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var root = new RootCommand(
    "Solves the spatially homogeneous Boltzmann equation by the Stochastic Weighted Particle Method."
)
{
    new RunCommand(),
    new PlanCommand(),
    new MergeCommand(),
    new StatusCommand(),
    new SubmitCommand(),
    new ExportCommand(),
    new ReduceCommand(),
    new InitCommand(),
};

// A path may begin with @, so it is not read as a file of arguments.
ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count > 0)
{
    string command = parsed.CommandResult.Command == root ? "swpm" : $"swpm {parsed.CommandResult.Command.Name}";
    Console.Error.WriteLine(string.Join('\n', parsed.Errors.Select(error => error.Message)));
    Console.Error.WriteLine($"See {command} --help.");
    return ExitCode.BadInput;
}

return parsed.Invoke(
    new InvocationConfiguration { ProcessTerminationTimeout = null, EnableDefaultExceptionHandler = false }
);
