using System.Globalization;

namespace Swpm.Pipeline.ParticleFiles.Formats;

/// <summary>Splits a line of delimited text, and reads its numbers.</summary>
internal static class Fields
{
    /// <summary>Stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>In the order in which they are tried: a comma may be a decimal mark, and blanks may be padding.</summary>
    public static IReadOnlyList<char> Delimiters { get; } = [';', '\t', '|', ',', Blanks];

    public static string[] Split(string line, char delimiter)
    {
        List<Range> ranges = [];
        Split(line, delimiter, ranges);
        return [.. ranges.Select(range => Unquoted(line.AsSpan(range)).ToString().Replace("\"\"", "\""))];
    }

    /// <returns>False if a quote is left open.</returns>
    public static bool Split(ReadOnlySpan<char> line, char delimiter, List<Range> ranges)
    {
        ranges.Clear();
        bool isQuoted = false;
        for (int start = 0, index = 0; index <= line.Length; index++)
        {
            if (
                index == line.Length
                || (!isQuoted && (delimiter == Blanks ? char.IsWhiteSpace(line[index]) : line[index] == delimiter))
            )
            {
                if (delimiter != Blanks || index > start)
                {
                    ranges.Add(start..index);
                }

                start = index + 1;
            }
            else if (line[index] == '"' && (isQuoted || line[start..index].TrimStart() is [] or ['"', ..]))
            {
                isQuoted = !isQuoted;
            }
        }

        return !isQuoted;
    }

    public static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> field) =>
        field.Trim() is ['"', .. var inner, '"'] ? inner : field.Trim();

    /// <summary>Reads 1.5, 1,5, 1.0D+03 and Fortran's 1.0-100. Anything else, and an infinity, gives NaN.</summary>
    public static double Number(ReadOnlySpan<char> field)
    {
        // The runtime's parser passes over trailing NULs, which a damaged file may have.
        bool isNumber =
            double.TryParse(field, NumberStyles.Float, null, out double number)
            || double.TryParse(Respelt(field), NumberStyles.Float, null, out number);
        return isNumber && double.IsFinite(number) && !field.Contains('\0') ? number : double.NaN;
    }

    private static string Respelt(ReadOnlySpan<char> field)
    {
        string plain = field.ToString().Replace(',', '.').Replace('D', 'e').Replace('d', 'e').Replace('−', '-');
        return plain is [.., >= '0' and <= '9', '+' or '-', _, _, _] && plain.Contains('.')
            ? plain.Insert(plain.Length - 4, "e")
            : plain;
    }
}
