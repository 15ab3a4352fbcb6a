using Swpm.Pipeline.Jobs.Results;
using Swpm.Pipeline.NeutralGas.Tables;
using Swpm.Pipeline.Statistics;

namespace Swpm.Pipeline.NeutralGas.Merging;

/// <summary>The largest relative error and half-width of a quantity over all output times, if it is solved at all of them.</summary>
internal sealed record Extremes(string Quantity, double? Error, double? HalfWidth);

/// <summary>A neutral gas's case, with its curves and its errors.</summary>
internal sealed class GasCaseSummary : CaseSummary
{
    public GasCaseSummary(GasCase @case, IReadOnlyList<Estimate> estimates)
        : base([.. estimates.Where(estimate => estimate.Time == @case.Settings.Time.End)])
    {
        Case = @case;
        Extremes =
        [
            .. from name in GasQuantity.PaperNames
            let isSolved = AtEnd.Any(estimate => estimate.Quantity.Name == name && estimate.Exact is not null)
            let series = estimates.Where(estimate => isSolved && estimate.Quantity.Name == name)
            select new Extremes(
                name,
                series.Max(estimate => estimate.RelativeError),
                series.Max(estimate => estimate.RelativeHalfWidth)
            ),
        ];
        Series = Thinned(estimates, @case.OutputTimes);
    }

    public override GasCase Case { get; }

    public IReadOnlyList<Extremes> Extremes { get; }

    /// <summary>Each quantity against time, thinned to what a figure can show.</summary>
    public ILookup<string, Estimate> Series { get; }

    /// <summary>The bins at the few times that a figure shows.</summary>
    public List<Bin> Distributions { get; } = [];

    public HeatFluxErrors? HeatFluxErrors { get; init; }
}
