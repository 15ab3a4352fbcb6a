using System.Text;
using System.Text.Unicode;

namespace Swpm.Pipeline.Common;

/// <summary>Tells how a text file was saved.</summary>
internal static class TextEncodings
{
    /// <summary>
    /// The encoding, judged from the first bytes; the length of its byte-order mark; and whether it is a guess.
    /// </summary>
    public static (Encoding Encoding, int MarkLength, bool IsGuess) Detect(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3, false),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4, false),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4, false),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2, false),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2, false),
            [not 0, 0, not 0, ..] => (Encoding.Unicode, 0, false),
            [0, not 0, _, not 0, ..] => (Encoding.BigEndianUnicode, 0, false),
            _ when Utf8.IsValid(start) => (Encoding.UTF8, 0, false),
            _ => (GuessLegacy(start), 0, true),
        };

    /// <summary>
    /// Keys and numbers are ASCII in every legacy code page, so a wrong guess can only garble a title or a path.
    /// </summary>
    private static Encoding GuessLegacy(ReadOnlySpan<byte> text)
    {
        string asUtf8 = Encoding.UTF8.GetString(text);
        int broken = asUtf8.Count(letter => letter == '\uFFFD');
        if (asUtf8.Count(letter => !char.IsAscii(letter)) > 3 * broken)
        {
            return Encoding.UTF8;
        }

        // In the East Asian code pages a backslash can be the second half of a character, and must not be read as an escape.
        int backslash = text.IndexOf((byte)'\\');
        int[] pages = backslash > 0 && text[backslash - 1] >= 0x81 ? [932, 936, 950] : [];
        foreach (Encoding page in pages.Select(number => CodePage(number)))
        {
            if (!page.GetString(text).Contains('\uFFFD'))
            {
                return page;
            }
        }

        return CodePage(1252);
    }

    private static Encoding CodePage(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            number,
            EncoderFallback.ReplacementFallback,
            new DecoderReplacementFallback("\uFFFD")
        )!;
}
