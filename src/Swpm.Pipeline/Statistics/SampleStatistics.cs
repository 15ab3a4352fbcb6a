namespace Swpm.Pipeline.Statistics;

/// <summary>One quantity at one time, over the ensembles so far.</summary>
/// <param name="Count">The number of ensembles.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Squares">Σ(x − mean)².</param>
/// <param name="Cubes">Σ(x − mean)³.</param>
/// <param name="Maximum">The largest value.</param>
internal readonly record struct SampleStatistics(long Count, double Mean, double Squares, double Cubes, double Maximum)
{
    public double StandardDeviation => Count < 2 ? double.NaN : Math.Sqrt(Squares / (Count - 1));

    public double Skewness =>
        Count < 3 ? double.NaN : Count * Cubes * StandardDeviation / (Squares * Squares * (Count - 2)) * (Count - 1);
}
