using Swpm.Pipeline.Drawing;
using Swpm.Pipeline.NeutralGas.Merging;

namespace Swpm.Pipeline.NeutralGas.Reporting;

/// <summary>How the cases of a run are arranged in figures.</summary>
internal sealed class SweepLayout
{
    private const int MostPanels = 24,
        MostColumns = 3;

    public SweepLayout(GasSummary summary)
    {
        Cases = [.. summary.Cases.Where(@case => @case.Ensembles > 0)];

        // One figure has one set of units.
        Comparable = [.. Cases.Where(@case => @case.Case.Units.IsSI == Cases[0].Case.Units.IsSI)];
        IGrouping<string, GasCaseSummary>[] families =
        [
            .. Comparable.OrderBy(@case => @case.Case.Particles).GroupBy(FamilyOf),
        ];
        bool variesSize =
            families.Length <= ChartStyle.MostSeries
            && families.Any(family => family.DistinctBy(c => c.Case.Particles).Count() > 1);
        Families = variesSize ? families : [];

        GasCaseSummary[] withSeries = [.. Comparable.Where(@case => @case.Series.Count > 0)];
        Featured =
            variesSize && withSeries.Length > ChartStyle.MostSeries
                ? [.. withSeries.GroupBy(FamilyOf).Select(family => family.MaxBy(@case => @case.Case.Particles)!)]
                : [.. withSeries.Take(ChartStyle.MostSeries)];

        // As in the paper: a row for each m0, and a column for each scheme.
        bool isFullGrid =
            variesSize
            && families.Length is > 1 and <= MostColumns
            && families.All(family => family.Count() == families[0].Count());
        Panels =
        [
            .. (isFullGrid ? withSeries.OrderBy(@case => @case.Case.Particles) : withSeries.AsEnumerable()).Take(
                MostPanels
            ),
        ];
        Columns = isFullGrid ? families.Length : Math.Min(MostColumns, Panels.Count);
    }

    /// <summary>The cases with merged ensembles.</summary>
    public IReadOnlyList<GasCaseSummary> Cases { get; }

    public IReadOnlyList<GasCaseSummary> Comparable { get; }

    /// <summary>Cases that differ in size alone, by label; empty unless the sweep is a study of m0.</summary>
    public IReadOnlyList<IGrouping<string, GasCaseSummary>> Families { get; }

    /// <summary>The few cases that are drawn over each other against time.</summary>
    public IReadOnlyList<GasCaseSummary> Featured { get; }

    public IReadOnlyList<GasCaseSummary> Panels { get; }

    public int Columns { get; }

    private static string FamilyOf(GasCaseSummary summary) =>
        summary.Case.LabelOf(
            summary.Case.SweptValues.Where(entry => entry.Key is not ("particles" or "ensembles" or "shardSize"))
        );
}
