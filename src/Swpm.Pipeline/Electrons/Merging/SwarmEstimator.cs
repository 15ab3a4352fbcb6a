using Swpm.Pipeline.Statistics;

namespace Swpm.Pipeline.Electrons.Merging;

/// <summary>Turns a case's samples into estimates, and decides which of them can be trusted.</summary>
internal sealed class SwarmEstimator(SwarmCase @case)
{
    /// <summary>In m³/s. The weights do not reach far enough into the tail for less.</summary>
    public const double LeastRate = 1e-35;

    /// <summary>The halves differ if they lie so many standard errors apart, and by this much of the value.</summary>
    private const double SettledErrors = 4.5,
        SettledShare = 0.002;

    /// <summary>The standard error of a divisor, relative to its mean, up to which a ratio is close to normal.</summary>
    private const double DivisorNoise = 0.05;

    /// <summary>
    /// A rate or a bin on which the ensembles agree so closely is not rare in any of them. The stricter rule for tails
    /// would doubt one such value in a hundred by chance, and so tear a hole in nearly every sweep.
    /// </summary>
    private const double CommonScatter = 0.25;

    private double? _quantile;

    /// <param name="quantity">The quantity.</param>
    /// <param name="time">The time, which is infinite in a steady state.</param>
    /// <param name="sample">The ensembles' values.</param>
    /// <param name="change">In a steady state, their later halves less their earlier ones.</param>
    public Estimate Of(SwarmQuantity quantity, double time, SampleStatistics sample, SampleStatistics? change = null)
    {
        bool isZero = sample.Maximum == 0 && quantity.IsZeroIn(@case.Gas);
        Doubt doubt = isZero ? Doubt.None : Judge(quantity, sample, change);
        return new(@case.Id, time, quantity, sample.Count, sample.Mean)
        {
            Deviation = sample.Count > 1 ? sample.StandardDeviation : null,
            HalfWidth =
                isZero ? 0
                : doubt == Doubt.NeverReached ? null
                : HalfWidth(sample),
            Doubt = doubt,
        };
    }

    /// <summary>The ratio of two means, which unlike a mean of ratios loses its bias as ensembles are added.</summary>
    /// <param name="quantity">The ratio.</param>
    /// <param name="rate">The dividend.</param>
    /// <param name="drift">The divisor, whose size is taken.</param>
    /// <param name="residuals">Each ensemble's rate less its drift times the ratio of the means.</param>
    public Estimate Ratio(SwarmQuantity quantity, Estimate rate, Estimate drift, SampleStatistics residuals)
    {
        double speed = Math.Abs(drift.Mean);
        return rate.Mean == 0
            ? rate with
            {
                Quantity = quantity,
            }
            : rate with
            {
                Quantity = quantity,
                Mean = rate.Mean / speed,
                Deviation = residuals.Count > 1 ? residuals.StandardDeviation / speed : null,
                HalfWidth = HalfWidth(residuals) / speed,
                Doubt =
                    !rate.IsReliable ? rate.Doubt
                    : !drift.IsReliable ? drift.Doubt
                    : drift.Deviation / Math.Sqrt(drift.Ensembles) > DivisorNoise * speed ? Doubt.NoisyDivisor
                    : Doubt.None,
            };
    }

    private static Doubt Judge(SwarmQuantity quantity, SampleStatistics sample, SampleStatistics? change) =>
        Reliability.Judge(quantity, sample, rounding: 1e-12 * Math.Abs(sample.Mean)) switch
        {
            Doubt.NeverReached => Doubt.NeverReached,
            _ when quantity.IsRate && sample.Mean < LeastRate => Doubt.OutOfReach,
            Doubt.TooFewEnsembles => Doubt.TooFewEnsembles,
            _ when change is { } halves && Differ(halves, sample.Mean) => Doubt.NotSettled,
            Doubt.CarriedByFew
                when sample.StandardDeviation < CommonScatter * sample.Mean && !Reliability.RestsOnOutliers(sample) =>
                Doubt.None,
            Doubt other => other,
        };

    private static bool Differ(SampleStatistics change, double value) =>
        Math.Abs(change.Mean)
        > Math.Max(SettledErrors * change.StandardDeviation / Math.Sqrt(change.Count), SettledShare * Math.Abs(value));

    // Every sample of a case has the same count.
    private double? HalfWidth(SampleStatistics sample) =>
        sample.Count > 1
            ? (_quantile ??= Quantiles.TwoSided(@case.Settings.Statistics, sample.Count))
                * sample.StandardDeviation
                / Math.Sqrt(sample.Count)
            : null;
}
