using System.Text;
using System.Text.Unicode;

namespace Swpm.Pipeline;

/// <summary>Tells how a text file was saved.</summary>
internal static class TextEncodings
{
    /// <summary>The encoding, judged from the first bytes, and the length of its byte-order mark.</summary>
    public static (Encoding Encoding, int MarkLength) Detect(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        [not 0, 0, not 0, ..] => (Encoding.Unicode, 0),
        [0, not 0, _, not 0, ..] => (Encoding.BigEndianUnicode, 0),
        _ when Utf8.IsValid(start) => (Encoding.UTF8, 0),

        // Keys and numbers are ASCII in every legacy code page, so a wrong guess here can only garble a title.
        _ => (CodePagesEncodingProvider.Instance.GetEncoding(1252)!, 0),
    };

    public static string Decode(ReadOnlySpan<byte> file)
    {
        (Encoding encoding, int markLength) = Detect(file);
        return encoding.GetString(file[markLength..]);
    }
}
