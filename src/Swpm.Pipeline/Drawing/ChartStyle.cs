using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Swpm.Pipeline.Drawing;

/// <summary>The look that all figures share.</summary>
internal static class ChartStyle
{
    public const int FigureWidth = 420,
        PanelWidth = 360;

    private const double TitleWidth = PanelWidth - 16;

    // Okabe and Ito's colours, which colour-blind readers can tell apart. Markers differ too, for print in grey.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"];

    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
        MarkerType.Cross,
        MarkerType.Plus,
    ];

    public static int MostSeries => Colours.Length;

    public static OxyColor Colour(int series) => OxyColor.Parse(Colours[series]);

    public static PlotModel Plot(Axis x, Axis y, string? title = null, bool hasLegend = true)
    {
        double titleSize = TextWidth.Of(title ?? "", 13) <= TitleWidth ? 13 : 11;
        var plot = new PlotModel
        {
            Title = title is null ? null : Plain(title, titleSize, TitleWidth),
            DefaultFont = "Arial",
            DefaultFontSize = 13,
            TitleFontSize = titleSize,
            TitleFontWeight = FontWeights.Normal,
            TitlePadding = 2,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            Background = OxyColors.White,
            Padding = new(6, 8, 14, 6),
            PlotAreaBorderColor = OxyColor.FromRgb(90, 90, 90),
            IsLegendVisible = hasLegend,
        };
        (x.Position, y.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        foreach (Axis axis in new[] { x, y })
        {
            axis.MajorGridlineStyle = LineStyle.Solid;
            axis.MajorGridlineColor = OxyColor.FromRgb(232, 232, 232);
            axis.MinorTickSize = 0;
            axis.MajorTickSize = 4;
            axis.AxisTitleDistance = 10;
            plot.Axes.Add(axis);
        }

        plot.Legends.Add(new WideLegend());
        return plot;
    }

    /// <summary>
    /// An axis that spans the values. A conserved quantity gets a range in which its rounding errors look flat.
    /// </summary>
    public static LinearAxis Linear(string title, IEnumerable<double> values, double padding = 0.05)
    {
        double least = values.Min(),
            most = values.Max(),
            size = Math.Max(Math.Abs(least), Math.Abs(most));
        double margin =
            most - least > 1e-7 * size ? padding * (most - least)
            : size > 0 ? 0.01 * size
            : 1;
        return new()
        {
            Title = title,
            Minimum = least - margin,
            Maximum = most + margin,
            IntervalLength = 50,
            LabelFormatter = value =>
                Math.Abs(value) < 1e-9 * (most - least)
                    ? "0"
                    : value.ToString(size is >= 1e-3 and < 1e6 ? "0.#########" : "0.#######e0").Replace('-', '−'),
        };
    }

    public static LineSeries Line(
        IEnumerable<DataPoint> points,
        OxyColor colour,
        string? title = null,
        double thickness = 1.6
    )
    {
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = thickness,
            Title = title is null ? null : Plain(title, WideLegend.TextSize, WideLegend.LabelWidth),
        };
        line.Points.AddRange(points);
        return line;
    }

    /// <summary>Cases of one problem share their exact curve, which is then drawn once. A single point is no curve.</summary>
    public static void AddExactCurves(
        PlotModel plot,
        bool isInLegend,
        IEnumerable<IEnumerable<DataPoint>> curves,
        string title = "exact"
    )
    {
        IEnumerable<DataPoint[]> distinct = curves
            .Select(curve => curve.ToArray())
            .Where(curve => curve.Length > 1)
            .DistinctBy(curve => $"{curve[0]} {curve[^1]}");
        foreach (var (index, curve) in distinct.Index())
        {
            LineSeries line = Line(curve, OxyColors.Black, isInLegend && index == 0 ? title : null, thickness: 1.2);
            line.Dashes = [4, 3];
            plot.Series.Add(line);
        }
    }

    public static LineSeries Symbols(IEnumerable<DataPoint> points, int series, string? title, double size = 4)
    {
        LineSeries symbols = Line(points, Colour(series), title);
        (symbols.LineStyle, symbols.MarkerType, symbols.MarkerSize) = (LineStyle.None, Markers[series], size);
        (symbols.MarkerFill, symbols.MarkerStroke, symbols.MarkerStrokeThickness) = (Colour(series), Colour(series), 1.2);
        return symbols;
    }

    /// <summary>Vertical lines, as one series.</summary>
    public static LineSeries Bars(IEnumerable<(double X, double Low, double High)> bars, int series) =>
        Line(
            bars.SelectMany(bar => new[] { new(bar.X, bar.Low), new(bar.X, bar.High), DataPoint.Undefined }),
            Colour(series)
        );

    /// <summary>A label as it is, short enough to fit: OxyPlot would read _{ and ^{ as markup.</summary>
    private static string Plain(string label, double fontSize, double width) =>
        TextWidth.Shortened(Phrases.Printable(label).Replace("_{", "_ {").Replace("^{", "^ {"), fontSize, width);
}
