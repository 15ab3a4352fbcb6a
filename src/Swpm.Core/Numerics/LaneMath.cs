using static Swpm.Core.Numerics.Lanes;

namespace Swpm.Core.Numerics;

/// <summary>Elementary functions by their series, good to a few units in the last place.</summary>
/// <remarks>The bits that the runtime's and the C library's versions return depend on the machine; these do not.</remarks>
internal static class LaneMath
{
    private const double Ln2 = 0.6931471805599453;
    private const int MantissaBits = 52;
    private const long ExponentBias = 1023;

    /// <summary>The natural logarithm of positive, normal numbers.</summary>
    [MethodImpl(Inline)]
    public static Wide Log(Wide x)
    {
        // x = 2^exponent × mantissa, with the mantissa between √½ and √2.
        Vector256<long> toOne = All(1).AsInt64() - All(0.7071067811865476).AsInt64();
        Vector256<long> exponent = ((x.AsInt64() + toOne) >>> MantissaBits) - Vector256.Create(ExponentBias);
        Wide mantissa = (x.AsInt64() - (exponent << MantissaBits)).AsDouble();

        // ln mantissa = 2 artanh s.
        Wide s = (mantissa - All(1)) / (mantissa + All(1));
        Wide square = s * s,
            fourth = square * square;
        Wide even = Horner(Horner(All(2.0 / 17), fourth, 2.0 / 13, 2.0 / 9), fourth, 2.0 / 5, 2);
        Wide odd = Horner(Horner(All(2.0 / 19), fourth, 2.0 / 15, 2.0 / 11), fourth, 2.0 / 7, 2.0 / 3);
        return Fma(ToDoubles(exponent), All(Ln2), s * Fma(odd, square, even));
    }

    /// <summary>e^x for x below 709. Below −708 it returns e^−708, about 3e-308.</summary>
    [MethodImpl(Inline)]
    public static Wide Exp(Wide x)
    {
        const double Ln2Remainder = 2.3190468138462996e-17;
        x = Vector256.MaxNative(x, All(-708));
        Wide exponent = Vector256.Floor(Fma(x, All(1 / Ln2), All(0.5)));
        Wide rest = Fma(exponent, All(-Ln2Remainder), Fma(exponent, All(-Ln2), x));

        Wide square = rest * rest;
        Wide cosh = Horner(All(1.0 / 479_001_600), square, 1.0 / 3_628_800, 1.0 / 40_320);
        cosh = Horner(Horner(cosh, square, 1.0 / 720, 1.0 / 24), square, 1.0 / 2, 1);
        Wide sinh = Horner(All(1.0 / 6_227_020_800), square, 1.0 / 39_916_800, 1.0 / 362_880);
        sinh = Horner(Horner(sinh, square, 1.0 / 5040, 1.0 / 120), square, 1.0 / 6, 1);
        return Fma(sinh, rest, cosh) * ((ToIntegers(exponent) + Vector256.Create(ExponentBias)) << MantissaBits).AsDouble();
    }

    /// <summary>x^power for positive x.</summary>
    [MethodImpl(Inline)]
    public static Wide Pow(Wide x, double power) => Exp(Log(x) * power);

    /// <summary>The point of the unit circle at the angle 2π (<paramref name="turn"/> − ½), for a turn from 0 to 1.</summary>
    [MethodImpl(Inline)]
    public static (Wide Cos, Wide Sin) Circle(Wide turn)
    {
        // The series converges quickly for a quarter of the angle, which is then doubled twice.
        Wide angle = (turn - All(0.5)) * (Math.PI / 2);
        Wide square = angle * angle;
        Wide sin = Horner(All(1.0 / 355_687_428_096_000), square, -1.0 / 1_307_674_368_000, 1.0 / 6_227_020_800);
        sin = Horner(Horner(sin, square, -1.0 / 39_916_800, 1.0 / 362_880), square, -1.0 / 5040, 1.0 / 120);
        sin = angle * Horner(sin, square, -1.0 / 6, 1);
        Wide cos = Vector256.Sqrt(Fma(-sin, sin, All(1)));
        (cos, sin) = Doubled(cos, sin);
        return Doubled(cos, sin);
    }

    [MethodImpl(Inline)]
    private static (Wide Cos, Wide Sin) Doubled(Wide cos, Wide sin) => ((cos - sin) * (cos + sin), (cos + cos) * sin);

    /// <summary>Two steps of Horner's rule.</summary>
    [MethodImpl(Inline)]
    private static Wide Horner(Wide sum, Wide x, double next, double last) => Fma(Fma(sum, x, All(next)), x, All(last));
}
