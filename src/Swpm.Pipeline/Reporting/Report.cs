using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Merging;
using Swpm.Pipeline.Storage;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.Reporting;

/// <summary>report.html: one file with no script and nothing to fetch. Each figure is also written as SVG.</summary>
internal sealed class Report(RunSummary summary)
{
    private readonly SweepLayout _layout = new(summary);
    private readonly IReadOnlyList<Quantity> _quantities = summary.Job.Cases[0].Quantities;
    private readonly List<Figure> _figures = [];

    private bool IsSweep => summary.Cases.Count > 1;

    public static void Write(RunSummary summary, RunFolder folder)
    {
        var report = new Report(summary);
        string page = report.Page().ToString();
        report._figures.ForEach(figure =>
            folder.Disk.WriteText(folder.PathOf("figures", $"{figure.Name}.svg"), folder.Work, figure.ToSvgFile())
        );
        folder.Disk.WriteText(folder.ReportFile, folder.Work, page);
    }

    private Html Page() =>
        $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,"><title>{summary.Job.Name}</title>
            <style>{Html.Trusted(Bundled.Read("report.css"))}</style></head>
            <body><h1>{summary.Job.Name}</h1><p class="lead">{summary.Headline()}</p>
            {(summary.IsPartial ? Notice(summary.PartialNotice()) : Html.Empty)}
            {Answer()}
            {Tails()}
            {(IsSweep ? AcrossCases() : Html.Empty)}
            {AgainstTime()}
            {Errors()}
            <h2>Settings</h2>
            <details{(IsSweep ? "" : " open")}><summary>The job, with every default filled in</summary>
            <pre>{FrozenJob.Write(summary.Job).Split('\n').Take(3000).Select(line => Html.Of($"{line}\n"))}</pre></details>
            <footer>Written by swpm {ProgramInfo.Version}. The numbers are in summary.parquet, the figures in figures/ and the settings in job.json.</footer>
            </body></html>

            """;

    private Html Answer()
    {
        Estimate[] judged =
        [
            .. _layout
                .Cases.SelectMany(@case => @case.AtEnd)
                .Where(e => e.IsHeadline() && e.Doubt == Doubt.None && e.HoldsExact is not null),
        ];
        int holding = judged.Count(estimate => estimate.HoldsExact == true);
        string verdict =
            judged.Length == 0
                ? "No reliable interval has an exact value to compare with."
                : $"The exact value lies within {holding} of {Phrases.Count(judged.Length, "interval")}."
                    + (
                        holding < judged.Length
                            ? " A miss is usually the method's bias, which falls with more particles."
                            : ""
                    );
        return $"""
            <h2>Results at the end time</h2><p><strong>{verdict}</strong></p>
            <div id="answer">{ReportTables.Values(_layout.Cases, IsSweep, Verdicts.IsHeadline)}</div>
            {summary.Advice().Select(Notice)}
            <details><summary>The other quantities{(
                _layout.Featured.Count < _layout.Cases.Count ? ", for the cases that are drawn against time" : ""
            )}</summary>
            {ReportTables.Values(_layout.Featured, IsSweep, estimate => !estimate.IsHeadline())}</details>
            """;
    }

    private Html Tails() =>
        TailFigure.Of(_layout.Featured.Count > 0 ? _layout.Featured : [_layout.Cases[0]], IsSweep) is Figure figure
            ? Html.Of($"<h2>Tails</h2>{Show([figure], "figures wide")}")
            : Html.Empty;

    private Html AcrossCases() =>
        $"<h2>Across the cases</h2>{Show(PaperQuantities().Select(quantity => SweepFigures.Across(_layout, quantity)))}";

    private Html AgainstTime()
    {
        if (_layout.Featured.Count == 0)
        {
            return Html.Empty;
        }

        Quantity[] first = [.. PaperQuantities(), _quantities.First(quantity => quantity.Name == "particles")];
        string shown =
            _layout.Featured.Count < _layout.Cases.Count
                ? $" These figures show {_layout.Featured.Count} of the {_layout.Cases.Count:N0} cases."
                : "";
        string gridNote =
            _layout.Panels.Count < _layout.Cases.Count
                ? $" These are {_layout.Panels.Count} of the {_layout.Cases.Count:N0} cases."
                : "";
        return $"""
            <h2>Against time</h2><p>The line is the mean over the ensembles, and the band its confidence interval.{shown}</p>
            {Overlays(first, "figures wide")}
            {(_layout.Panels.Count > 1 ? Show(TimeFigures.Grid(_layout.Panels, _layout.Columns, gridNote)) : Html.Empty)}
            <details><summary>The other quantities</summary>{Overlays(
                _quantities.Except(first).OfType<MomentQuantity>()
            )}</details>
            """;

        Html Overlays(IEnumerable<Quantity> quantities, string style = "figures") =>
            Show(quantities.Select(quantity => TimeFigures.Overlay(quantity, _layout.Featured, IsSweep)), style);
    }

    private Html Errors() =>
        $"""
        <h2>Largest errors and cost</h2><p>The largest relative error and half-width over all output times, where the exact solution is known.</p>
        {ReportTables.Extremes(_layout.Cases)}
        {(!summary.Job.Observe.Reductions ? Html.Empty : Html.Of($"""
            <h2>Heat flux errors of the reduction</h2>
            <p>The relative change in a group's heat flux, averaged over the groups: the largest in the first ten reductions of any ensemble.</p>
            <div id="heat-flux">{ReportTables.HeatFlux(_layout.Cases)}</div>
            """))}
        """;

    private IEnumerable<Quantity> PaperQuantities() =>
        _quantities.Where(quantity => Quantity.PaperNames.Contains(quantity.Name));

    private static Html Notice(string text) => $"""<p class="notice">{text}</p>""";

    private Html Show(IEnumerable<Figure> figures, string style = "figures") =>
        $"""<div class="{style}">{figures.Select(Show)}</div>""";

    private Html Show(Figure figure)
    {
        _figures.Add(figure);
        return $"""
            <figure id="figure-{figure.Name}"><div class="panels" style="--columns: {figure.Columns}" role="img" aria-label="{figure.Caption}">
            {figure.Panels.Select(Html.Trusted)}</div><figcaption>{figure.Caption}</figcaption></figure>

            """;
    }
}
