using Spectre.Console;

namespace Swpm.Cli.Terminal;

/// <summary>Prints a table to standard output. Cells are plain text, never markup.</summary>
internal static class TextTable
{
    public static void Write(string[] headers, IEnumerable<string[]> rows)
    {
        string[][] cells = [.. rows.Select(row => Array.ConvertAll(row, Phrases.Printable))];
        Console.WriteLine();
        if (Console.IsOutputRedirected)
        {
            WriteUnwrapped([headers, .. cells]);
        }
        else
        {
            WriteFitted(headers, cells);
        }

        Console.WriteLine();
    }

    /// <summary>A log has no width to fit, and a row on one line can be searched for.</summary>
    private static void WriteUnwrapped(string[][] lines)
    {
        int[] widths = [.. lines[0].Select((_, column) => lines.Max(line => line[column].Length))];
        foreach (string[] line in lines)
        {
            Console.WriteLine(string.Join("  ", line.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        }
    }

    private static void WriteFitted(string[] headers, string[][] cells)
    {
        Table table = new Table().NoBorder();
        Array.ForEach(headers, header =>
            table.AddColumn(new TableColumn(new Text(header, new Style(decoration: Decoration.Bold))).PadRight(2))
        );
        Array.ForEach(cells, row => table.AddRow(row.Select(cell => new Text(cell))));
        AnsiConsole.Write(table);
    }
}
