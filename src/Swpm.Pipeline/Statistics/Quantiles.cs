using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using Swpm.Pipeline.Settings;

namespace Swpm.Pipeline.Statistics;

internal static class Quantiles
{
    /// <summary>The half-width of the confidence interval, in standard errors.</summary>
    public static double TwoSided(StatisticsSettings statistics, long ensembles)
    {
        double outside = 1 - statistics.Confidence,
            freedom = ensembles - 1;
        double z = -Normal.InvCDF(0, 1, outside / 2);
        if (statistics.Interval == "normal")
        {
            return z;
        }

        // The library's own inverse searches a fixed bracket, and its incomplete beta function loses digits for large N.
        if (freedom > 10_000)
        {
            double square = z * z;
            return z * (1 + (square + 1) / (4 * freedom) + ((5 * square + 16) * square + 3) / (96 * freedom * freedom));
        }

        double Excess(double logT) =>
            Math.Log(
                SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + Math.Exp(2 * logT))) / outside
                    + 1e-300
            );
        return Math.Exp(Brent.FindRoot(Excess, Math.Log(z), Math.Log(1 / outside), accuracy: 1e-10, maxIterations: 200));
    }
}
