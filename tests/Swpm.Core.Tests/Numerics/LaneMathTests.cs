using System.Runtime.Intrinsics;
using Swpm.Core.Numerics;

namespace Swpm.Core.Tests.Numerics;

public class LaneMathTests
{
    private static IEnumerable<double> Uniforms(int seed)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, 50_000).Select(_ => random.NextDouble()).Concat([1e-16, 0.25, 0.5, 0.75, 1 - 1e-16]);
    }

    [Fact]
    public void Log_matches_the_library_to_rounding()
    {
        foreach (double x in Uniforms(1).SelectMany(u => new[] { u, 1 + 1e-9 * u, Math.Exp(1400 * (u - 0.5)) }))
        {
            Expect.Close(Math.Log(x), LaneMath.Log(Vector256.Create(x))[0], 7e-16 * Math.Abs(Math.Log(x)), $"log {x}");
        }
    }

    [Fact]
    public void Exp_matches_the_library_to_rounding()
    {
        foreach (double x in Uniforms(2).SelectMany(u => new[] { u - 0.5, 1400 * (u - 0.5) }))
        {
            Expect.Close(Math.Exp(x), LaneMath.Exp(Vector256.Create(x))[0], 7e-16 * Math.Exp(x), $"exp {x}");
        }
    }

    [Fact]
    public void Circle_matches_the_library_to_rounding()
    {
        foreach (double turn in Uniforms(3))
        {
            var (cos, sin) = LaneMath.Circle(Vector256.Create(turn));
            Expect.Close(double.CosPi(2 * turn - 1), cos[0], 2e-15, $"cos {turn}");
            Expect.Close(double.SinPi(2 * turn - 1), sin[0], 2e-15, $"sin {turn}");
        }
    }
}
