using System.Text.Json;
using Swpm.Pipeline.Settings;

namespace Swpm.Pipeline.Jobs.Reading;

/// <summary>Evenly spaced values for a sweep's axis.</summary>
internal sealed record SweepRange : ICheckedSection
{
    [Between(-1e100, 1e100)]
    public required double From { get; init; }

    [Between(-1e100, 1e100)]
    public required double To { get; init; }

    [Between(2, Limits.Cases)]
    public required int Count { get; init; }

    [OneOf("linear", "log")]
    public string Spacing { get; init; } = "linear";

    public void Check(ISectionCheck check)
    {
        if (check.AreSound("from", "to") && Spacing == "log" && Math.Sign(From) * Math.Sign(To) <= 0)
        {
            check.Refuse(
                "spacing",
                $"log cannot go from {From} to {To}. Give both ends one sign and keep them off 0, or use linear."
            );
        }
    }

    public ListNode Values(Origin origin) =>
        new(
            origin,
            [.. Enumerable.Range(0, Count).Select(point => new ScalarNode(origin, JsonTokenType.Number, $"{At(point)}"))]
        );

    /// <summary>Rounded to 12 digits, so that 0.3 and 512 come out as a user would type them.</summary>
    private double At(int point)
    {
        double share = (double)point / (Count - 1);
        if (share is 0 or 1)
        {
            return share == 0 ? From : To;
        }

        double value =
            Spacing == "log"
                ? Math.Sign(From) * Math.Pow(Math.Abs(From), 1 - share) * Math.Pow(Math.Abs(To), share)
                : From + (To - From) * share;
        bool isZero = Spacing == "linear" && Math.Abs(value) < 1e-14 * Math.Abs(From);
        return isZero ? 0 : double.Parse(value.ToString("G12"));
    }
}
