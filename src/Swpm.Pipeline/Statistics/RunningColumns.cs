using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Swpm.Pipeline.Statistics;

/// <summary>Welford's update of one quantity's statistics, for all its output times at once.</summary>
/// <remarks>Each time has a lane of its own, and lanes never mix, so the vectors' width changes no bit.</remarks>
internal sealed class RunningColumns(int times)
{
    private readonly double[] _row = Column(times, 0),
        _mean = Column(times, 0),
        _squares = Column(times, 0),
        _cubes = Column(times, 0),
        _maximum = Column(times, double.NegativeInfinity);

    public long Count { get; private set; }

    public SampleStatistics this[int time] => new(Count, _mean[time], _squares[time], _cubes[time], _maximum[time]);

    /// <summary>Takes in whole ensembles, each with a value for every time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(ReadOnlySpan<double> values)
    {
        for (int start = 0; start < values.Length; start += times)
        {
            values.Slice(start, times).CopyTo(_row);
            PushRow();
        }
    }

    /// <inheritdoc cref="Push(ReadOnlySpan{double})"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(ReadOnlySpan<long> counts)
    {
        for (int start = 0; start < counts.Length; start += times)
        {
            for (int time = 0; time < times; time++)
            {
                _row[time] = counts[start + time];
            }

            PushRow();
        }
    }

    /// <summary>It is padded to whole vectors.</summary>
    private static double[] Column(int times, double value) =>
        [.. Enumerable.Repeat(value, times + Vector<double>.Count - 1)];

    private static Span<Vector<double>> Vectors(double[] column) =>
        MemoryMarshal.Cast<double, Vector<double>>(column.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PushRow()
    {
        Span<Vector<double>> row = Vectors(_row),
            mean = Vectors(_mean),
            squares = Vectors(_squares),
            cubes = Vectors(_cubes),
            maximum = Vectors(_maximum);
        double n = ++Count;
        for (int index = 0; index < row.Length; index++)
        {
            Vector<double> deviation = row[index] - mean[index],
                step = deviation / n,
                square = deviation * step * (n - 1);
            mean[index] += step;
            cubes[index] += square * step * (n - 2) - 3 * step * squares[index];
            squares[index] += square;
            maximum[index] = Vector.Max(maximum[index], row[index]);
        }
    }
}
