using System.Text.RegularExpressions;

namespace Swpm.Pipeline.ParticleFiles.Naming;

/// <summary>Takes a column's name apart.</summary>
internal static partial class ColumnNames
{
    /// <summary>The name without its unit, case and punctuation: "V_x [m/s]" gives "vx".</summary>
    public static string Key(string name) =>
        string.Concat(WithUnit(name).Bare.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The words of a name, in lower case and without digits: "002-PartID" gives "part" and "id".</summary>
    public static string[] Words(string name) =>
        [.. Word().Matches(WithUnit(name).Bare).Select(word => word.Value.ToLowerInvariant())];

    public static string UnitOf(string name) => WithUnit(name).Unit;

    public static string Unnamed(int number) => $"column_{number}";

    public static string Listing(IEnumerable<string> names)
    {
        const int Most = 30;
        string[] all = [.. names];
        return string.Join(", ", all.Take(Most).Select(Phrases.Quote))
            + (all.Length > Most ? $" and {all.Length - Most:N0} more" : "");
    }

    /// <summary>A unit stands last, in brackets. A number there, as in "v[1]", is part of the name.</summary>
    private static (string Bare, string Unit) WithUnit(string name)
    {
        if (name.TrimEnd() is not [.. var open, ']' or ')'])
        {
            return (name, "");
        }

        int start = open.IndexOfAny(['[', '('], open.LastIndexOfAny([']', ')']) + 1);
        return start >= 0 && !open[(start + 1)..].All(char.IsDigit)
            ? (open[..start], open[(start + 1)..].Trim())
            : (name, "");
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+")]
    private static partial Regex Word();
}
