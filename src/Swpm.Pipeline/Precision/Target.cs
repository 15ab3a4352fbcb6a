using System.Globalization;

namespace Swpm.Pipeline.Precision;

/// <summary>The half-width wanted of a quantity at the end, in per cent of its mean's size.</summary>
internal sealed record Target(string Quantity, double Percent)
{
    /// <exception cref="InputException">It is not QUANTITY=PERCENT.</exception>
    public static Target Parse(string text)
    {
        // A quantity's own name may hold an equals sign.
        int split = text.LastIndexOf('=');
        if (split <= 0)
        {
            throw new InputException($"--until: {Phrases.Quote(text)} is not QUANTITY=PERCENT, as in --until s=0.5.");
        }

        string number = text[(split + 1)..].Trim();
        return
            double.TryParse(number.EndsWith('%') ? number[..^1] : number, NumberStyles.Float, null, out double percent)
            && percent is > 0 and < 100
            ? new(text[..split].Trim(), percent)
            : throw new InputException(
                $"--until: in {Phrases.Quote(text)}, {Phrases.Quote(number)} is not a percentage above 0 and below 100."
            );
    }

    public override string ToString() => $"{Quantity}={Percent}";
}
