using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Swpm.Pipeline.Drawing;

/// <summary>Markup in which every interpolated value is escaped, unless it is itself markup. So users' text stays text.</summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder _markup = new(literalLength + 16 * formattedCount);

    public static Html Empty => new(0, 0);

    public static Html Of(Html markup) => markup;

    public static Html Notice(string text) => $"""<p class="notice">{text}</p>""";

    /// <summary>Markup that this program made.</summary>
    public static Html Trusted(string markup)
    {
        Html html = Empty;
        html.AppendLiteral(markup);
        return html;
    }

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted(object? value, string? format = null)
    {
        IEnumerable<Html> parts = value switch
        {
            Html html => [html],
            IEnumerable<Html> many => many,
            _ =>
            [
                Trusted(
                    WebUtility.HtmlEncode(Phrases.Printable((value as IFormattable)?.ToString(format, null) ?? $"{value}"))
                ),
            ],
        };
        foreach (Html part in parts)
        {
            _markup.Append(part._markup);
        }
    }

    public override string ToString() => _markup.ToString();
}
