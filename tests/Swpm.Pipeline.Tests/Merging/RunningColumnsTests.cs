using MathNet.Numerics.Statistics;
using Swpm.Pipeline.Statistics;

namespace Swpm.Pipeline.Tests.Merging;

public sealed class RunningColumnsTests
{
    [Fact]
    public void Every_time_has_the_bits_of_the_scalar_update_whatever_the_batches()
    {
        var random = new Random(1);
        for (int times = 1; times <= 17; times++)
        {
            double[] values = [.. Enumerable.Range(0, 50 * times).Select(_ => 1e3 * Math.Log(random.NextDouble()))];
            long[] counts = [.. Enumerable.Range(0, 7 * times).Select(_ => -random.NextInt64(5000))];
            var columns = new RunningColumns(times);
            columns.Push(values.AsSpan(0, times));
            columns.Push(values.AsSpan(times));
            columns.Push(counts);
            double[][] ensembles = [.. values.Concat(counts.Select(count => (double)count)).Chunk(times)];
            for (int time = 0; time < times; time++)
            {
                var expected = new RunningStatistics(ensembles.Select(ensemble => ensemble[time]));
                SampleStatistics actual = columns[time];
                Assert.Equal(
                    (expected.Count, expected.Mean, expected.StandardDeviation, expected.Skewness, expected.Maximum),
                    (actual.Count, actual.Mean, actual.StandardDeviation, actual.Skewness, actual.Maximum)
                );
            }
        }
    }
}
