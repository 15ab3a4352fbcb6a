using Swpm.Pipeline.NeutralGas.Tables;
using Swpm.Pipeline.Statistics;

namespace Swpm.Pipeline.Tests.Merging;

public class VerdictTests
{
    [Theory]
    [InlineData(99_999_999.99, null, 1e8, "1.00000e8", "1.00000e8")]
    [InlineData(-99_999_999.99, 1e-3, -99_999_999.99, "-1.000000e8 ± 0.000000e8", "-1.000000e8")]
    [InlineData(9.996e-7, 2.3e-8, 9.9e-7, "1.000e-6 ± 0.023e-6", "0.990e-6")]
    [InlineData(9.9e7, 2.3e6, 9.9996e7, "9.90e7 ± 0.23e7", "1.000e8")]
    [InlineData(9.9990e7, 2.3e4, 1.00012e8, "9.9990e7 ± 0.0023e7", "1.00012e8")]
    [InlineData(1e6, 9.99e6, 3e12, "0.10e7 ± 1.00e7", "3.00e12")]
    [InlineData(999_999.99, null, 1e6, "1.00000e6", "1.00000e6")]
    [InlineData(9.9999999, null, 10, "10.0000", "10.0000")]
    public void A_number_that_rounds_up_to_ten_moves_to_the_next_decade(
        double mean,
        double? halfWidth,
        double exact,
        string interval,
        string exactText
    )
    {
        var estimate = new Estimate(0, 1, GasQuantity.Moments[0], 100, mean) { HalfWidth = halfWidth, Exact = exact };
        Assert.Equal((interval, exactText), (estimate.Interval(), estimate.ExactText()));
    }
}
