using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.Merging;

/// <summary>The largest relative error and half-width of a quantity over all output times, if it is solved at all of them.</summary>
internal sealed record Extremes(string Quantity, double? Error, double? HalfWidth);

/// <summary>What is kept of a case for the terminal and the report, once its rows are written.</summary>
internal sealed class CaseSummary
{
    /// <summary>Only this many cases keep their time series, so that a large sweep's merge stays small.</summary>
    public const int CasesWithSeries = 60;

    private const int MostPlottedTimes = 200;

    public CaseSummary(Case @case, IReadOnlyList<Estimate> estimates)
    {
        Case = @case;
        Ensembles = estimates.Count > 0 ? estimates[0].Ensembles : 0;
        AtEnd = [.. estimates.Where(estimate => estimate.Time == @case.Settings.Time.End)];
        Extremes =
        [
            .. from name in Quantity.PaperNames
            let isSolved = AtEnd.Any(estimate => estimate.Quantity.Name == name && estimate.Exact is not null)
            let series = estimates.Where(estimate => isSolved && estimate.Quantity.Name == name)
            select new Extremes(
                name,
                series.Max(estimate => estimate.RelativeError),
                series.Max(estimate => estimate.RelativeHalfWidth)
            ),
        ];

        int stride = (@case.Settings.Time.Outputs - 1) / MostPlottedTimes + 1;
        HashSet<double> plotted =
        [
            .. @case.OutputTimes.Where((_, output) => output % stride == 0),
            @case.Settings.Time.End,
        ];
        Series = estimates
            .Where(estimate => @case.Id < CasesWithSeries && plotted.Contains(estimate.Time))
            .ToLookup(estimate => estimate.Quantity.Name);
    }

    public Case Case { get; }

    /// <summary>How many were merged.</summary>
    public long Ensembles { get; }

    public double ComputeSeconds { get; init; }

    public IReadOnlyList<Estimate> AtEnd { get; }

    public IReadOnlyList<Extremes> Extremes { get; }

    /// <summary>Each quantity against time, thinned to what a figure can show.</summary>
    public ILookup<string, Estimate> Series { get; }

    public HeatFluxErrors? HeatFluxErrors { get; init; }

    public Estimate End(string quantity) => AtEnd.First(estimate => estimate.Quantity.Name == quantity);
}
