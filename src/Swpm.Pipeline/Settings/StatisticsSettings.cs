using System.ComponentModel;

namespace Swpm.Pipeline.Settings;

internal sealed record StatisticsSettings
{
    [Between(0.5, 0.999999999), Description("The confidence level, as a fraction.")]
    public double Confidence { get; init; } = 0.999;

    [OneOf("student", "normal"), Description("Student's t, or the normal z-score that the paper uses.")]
    public string Interval { get; init; } = "student";
}
