using Swpm.Pipeline;
using Swpm.Pipeline.Merging;
using Swpm.Pipeline.Storage;
using Swpm.Pipeline.Tables;

namespace Swpm.Cli.Terminal;

/// <summary>The end-time results, as <c>run</c> and <c>merge</c> print them.</summary>
internal static class ResultsView
{
    private const int MostCases = 16;

    public static void Show(RunSummary summary, RunFolder folder)
    {
        CaseSummary[] cases = [.. summary.Cases.Where(@case => @case.Ensembles > 0).Take(MostCases)];
        bool isSweep = summary.Cases.Count > 1;
        Console.WriteLine(Phrases.Printable(summary.Job.Name) + $": {summary.Headline()}");
        if (summary.IsPartial)
        {
            Console.WriteLine(summary.PartialNotice());
        }

        string[] headers = ["case", "quantity", "mean ± interval", "exact", "error", "verdict"];
        TextTable.Write(isSweep ? headers : headers[1..], cases.SelectMany(Rows).Select(row => isSweep ? row : row[1..]));
        if (summary.Cases.Count(@case => @case.Ensembles > 0) > MostCases)
        {
            Console.WriteLine($"These are the first {MostCases} of {summary.Cases.Count:N0} cases.");
        }

        foreach (string advice in summary.Advice())
        {
            Console.WriteLine(advice);
        }

        Console.WriteLine($"Report:  {folder.ReportFile}");
        Console.WriteLine($"Summary: {folder.FileOf(MergedTables.Summary)}");
        Console.WriteLine($"Moments: {folder.PathOf(MomentsTable.TableName, "*.parquet")}");
    }

    private static IEnumerable<string[]> Rows(CaseSummary summary) =>
        summary
            .AtEnd.Where(Verdicts.IsHeadline)
            .Select(
                (estimate, row) =>
                    new[]
                    {
                        row == 0 ? summary.Case.Label : "",
                        summary.Case.Units.Label(estimate.Quantity),
                        estimate.Interval(),
                        estimate.ExactText(),
                        estimate.ErrorText(),
                        estimate.Verdict(),
                    }
            );
}
