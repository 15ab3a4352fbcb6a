using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Swpm.Core.Tests;

/// <summary>Assertions whose tolerance comes from the sample itself. Each fails by chance about once in 100,000 seeds.</summary>
internal static class Expect
{
    public const double StandardErrors = 4.5;

    public static void Close(double expected, double actual, double tolerance, string what = "") =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance,
            $"{what}: {actual:G17} is not within {tolerance:G3} of {expected:G17}"
        );

    /// <summary>
    /// The sample's mean is the expected one, and the sample is large enough to show an error of
    /// <paramref name="sharpTo"/>.
    /// </summary>
    public static void Mean(double expected, IEnumerable<double> sample, double sharpTo, string what = "")
    {
        var statistics = new RunningStatistics(sample);
        double tolerance = StandardErrors * statistics.StandardDeviation / Math.Sqrt(statistics.Count);
        Assert.True(tolerance <= sharpTo, $"{what}: the sample resolves only {tolerance:G3}, not {sharpTo:G3}");
        Close(expected, statistics.Mean, tolerance + 1e-12 * Math.Abs(expected), what);
    }

    public static void SameMean(
        IReadOnlyCollection<double> expected,
        IReadOnlyCollection<double> actual,
        double sharpTo,
        string what = ""
    )
    {
        double tolerance =
            StandardErrors * Math.Sqrt(expected.Variance() / expected.Count + actual.Variance() / actual.Count);
        Assert.True(tolerance <= sharpTo, $"{what}: the samples resolve only {tolerance:G3}, not {sharpTo:G3}");
        Close(expected.Mean(), actual.Mean(), tolerance, what);
    }

    public static void Frequencies(IReadOnlyList<double> probabilities, IReadOnlyList<long> counts)
    {
        long total = counts.Sum();
        Assert.All(probabilities, probability =>
            Assert.True(probability * total >= 20, "A cell is too small for chi-square.")
        );
        double chiSquare = probabilities.Zip(counts, (p, count) => Math.Pow(count - p * total, 2) / (p * total)).Sum();
        Assert.InRange(ChiSquared.CDF(counts.Count - 1, chiSquare), 0, 1 - 1e-5);
    }
}
