using OxyPlot;
using OxyPlot.Axes;
using Swpm.Pipeline.Drawing;
using Swpm.Pipeline.Jobs.Results;

namespace Swpm.Pipeline.Electrons.Reporting;

/// <summary>Distributions of energy as they are usually drawn: F in eV^(−3/2), with ∫F √ε dε = 1.</summary>
internal static class DistributionFigure
{
    public static Figure Of(string name, string caption, IReadOnlyList<(string Label, Bin[] Bins)> curves)
    {
        (DataPoint Point, bool IsReliable)[][] points =
        [
            .. curves.Select(curve => curve.Bins[..^1].Select(bin => (PointOf(bin), bin.Share.IsReliable)).ToArray()),
        ];
        DataPoint[] all =
        [
            .. points
                .SelectMany(curve => curve)
                .Select(each => each.Point)
                .Where(point => point.IsDefined())
                .DefaultIfEmpty(new(1, 1)),
        ];
        double[] reaches = [.. curves.Select(curve => curve.Bins[^1].To)];
        Axis energy =
            reaches.Max() > 10 * reaches.Min()
                ? SwarmAxes.For("energy (eV)", [.. all.Select(point => point.X)])
                : ChartStyle.Linear("energy (eV)", [0, all.Max(point => point.X)], padding: 0);
        PlotModel plot = ChartStyle.Plot(
            energy,
            LogAxis.OfDecades("F (eV^{−3/2})", all.Min(point => point.Y), all.Max(point => point.Y))
        );
        foreach (var (series, curve) in points.Index())
        {
            OxyColor colour = ChartStyle.Colour(series);
            plot.Series.Add(
                ChartStyle.Line(curve.Select(each => each.Point), OxyColor.FromAColor(90, colour), thickness: 0.8)
            );
            plot.Series.Add(
                ChartStyle.Line(
                    curve.Select(each => each.IsReliable ? each.Point : DataPoint.Undefined),
                    colour,
                    curves[series].Label
                )
            );
        }

        return new(
            name,
            $"{caption} F is scaled so that ∫F √ε dε = 1. Where the line is faint it is not reliable.",
            [plot]
        );
    }

    private static DataPoint PointOf(Bin bin) =>
        bin.Share.Mean > 0
            ? new((bin.From + bin.To) / 2, 1.5 * bin.Share.Mean / (Math.Pow(bin.To, 1.5) - Math.Pow(bin.From, 1.5)))
            : DataPoint.Undefined;
}
