namespace Swpm.Core.Numerics;

/// <summary>Helpers for vectors of four doubles.</summary>
/// <remarks>
/// The width is four on every machine, and the code keeps to operations that IEEE 754 defines exactly. That is what makes
/// results the same bit for bit with AVX-512, with AVX2 and with no vector instructions at all.
/// </remarks>
internal static class Lanes
{
    public const int Count = 4;

    /// <summary>A uniform number times a count can round up to the count, but not with this factor too.</summary>
    public const double BelowOne = 1 - 1.0 / (1L << 52);

    /// <summary>Adding this to a small whole number puts that number in the low bits of the double.</summary>
    private const double IntegerShift = 1.5 * (1L << 52);

    [MethodImpl(Inline)]
    public static Wide All(double value) => Vector256.Create(value);

    /// <summary>a × b + c, rounded once.</summary>
    [MethodImpl(Inline)]
    public static Wide Fma(Wide a, Wide b, Wide c) => Vector256.FusedMultiplyAdd(a, b, c);

    [MethodImpl(Inline)]
    public static Wide Select(Wide mask, Wide chosen, Wide otherwise) =>
        Vector256.ConditionalSelect(mask, chosen, otherwise);

    [MethodImpl(Inline)]
    public static Wide WithSignOf(Wide positive, Wide sign) => positive | (sign & All(-0.0));

    /// <summary>The sum of the lanes, in a fixed order.</summary>
    [MethodImpl(Inline)]
    public static double Total(Wide values)
    {
        Vector128<double> halves = values.GetLower() + values.GetUpper();
        return halves[0] + halves[1];
    }

    /// <summary>The smallest lane. None may be NaN.</summary>
    [MethodImpl(Inline)]
    public static double Least(Wide values)
    {
        Vector128<double> halves = Vector128.MinNative(values.GetLower(), values.GetUpper());
        return double.MinNative(halves[0], halves[1]);
    }

    /// <summary>All bits set in the first <paramref name="count"/> lanes.</summary>
    [MethodImpl(Inline)]
    public static Wide FirstLanes(int count) =>
        Vector256.LessThan(Vector256<long>.Indices, Vector256.Create((long)count)).AsDouble();

    /// <summary>Converts whole numbers below 2^51 in size. AVX2 has no instruction for it.</summary>
    [MethodImpl(Inline)]
    public static Vector256<long> ToIntegers(Wide whole) =>
        (whole + All(IntegerShift)).AsInt64() - All(IntegerShift).AsInt64();

    /// <summary>The inverse of <see cref="ToIntegers"/>.</summary>
    [MethodImpl(Inline)]
    public static Wide ToDoubles(Vector256<long> whole) =>
        (whole + All(IntegerShift).AsInt64()).AsDouble() - All(IntegerShift);

    public static int RoundUp(int count) => (count + Count - 1) & -Count;
}
