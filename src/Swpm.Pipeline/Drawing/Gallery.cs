namespace Swpm.Pipeline.Drawing;

/// <summary>Puts figures on a page, and remembers them so that each can be written as a file too.</summary>
internal sealed class Gallery
{
    private readonly List<Figure> _figures = [];

    public IReadOnlyList<Figure> Figures => _figures;

    public Html Show(IEnumerable<Figure> figures, string style = "figures") =>
        $"""<div class="{style}">{figures.Select(Show)}</div>""";

    public Html Show(Figure figure)
    {
        _figures.Add(figure);
        return $"""
            <figure id="figure-{figure.Name}"><div class="panels" style="--columns: {figure.Columns}" role="img" aria-label="{figure.Caption}">
            {figure.Panels.Select(Html.Trusted)}</div><figcaption>{figure.Caption}</figcaption></figure>

            """;
    }
}
