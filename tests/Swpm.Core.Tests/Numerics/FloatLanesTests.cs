using System.Runtime.Intrinsics;
using Swpm.Core.Numerics;

namespace Swpm.Core.Tests.Numerics;

public class FloatLanesTests
{
    [Theory]
    [InlineData(0.01)]
    [InlineData(1 / 1.4)]
    [InlineData(2)]
    [InlineData(1 / 0.19)]
    public void A_power_is_right_to_the_rounding_of_its_logarithm(float power)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            float x = (float)Math.Pow(random.NextDouble(), 1 + trial % 2);
            double expected = Math.Pow(x, power);
            Expect.Close(
                expected,
                FloatLanes.Pow(FloatLanes.All(x), FloatLanes.All(power)).GetElement(trial % 8),
                3e-7 * expected * (1 - Math.Log(expected)) + 3e-38
            );
        }
    }
}
