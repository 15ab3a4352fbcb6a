using System.Buffers;
using System.IO.Hashing;
using System.Text;

namespace Swpm.Pipeline.Storage;

/// <summary>A file does not hold what was written to it.</summary>
internal sealed class DamagedFileException(string reason) : Exception(reason);

/// <summary>A checksum inside the file that it covers, so that one rename publishes both.</summary>
/// <remarks>
/// It is the XXH3-64 of the whole file, taken with its own 16 hexadecimal digits set to '0'. In a Parquet file it is the value
/// of a footer metadata key. Parquet.Net writes no checksums, and most flipped bits would read back as plausible numbers.
/// </remarks>
internal static class Checksum
{
    public const string Key = "swpm.checksum";
    public const string Blank = "0000000000000000";

    private const int BlockBytes = 1 << 16;

    /// <summary>
    /// The key, then Thrift's marks for a value of 16 bytes. JSON cannot hold those, so no setting imitates this.
    /// </summary>
    public static ReadOnlySpan<byte> Label => "swpm.checksum\u0018\u0010"u8;

    /// <summary>Fills in the blank checksum near the end of a finished file.</summary>
    public static void Seal(Stream file)
    {
        long position = Locate(file);
        byte[] digits = Compute(file, position);
        file.Position = position;
        file.Write(digits);
    }

    /// <exception cref="DamagedFileException">The file is cut short or changed.</exception>
    public static void Verify(Stream file)
    {
        long position = Locate(file);
        Span<byte> stored = stackalloc byte[Blank.Length];
        file.Position = position;
        file.ReadExactly(stored);
        if (!stored.SequenceEqual(Compute(file, position)))
        {
            throw new DamagedFileException("its checksum does not match");
        }

        file.Position = 0;
    }

    private static long Locate(Stream file)
    {
        byte[] tail = new byte[Math.Min(file.Length, 4096)];
        long start = file.Position = file.Length - tail.Length;
        file.ReadExactly(tail);
        int label = tail.AsSpan().LastIndexOf(Label);
        return label >= 0 && label + Label.Length + Blank.Length <= tail.Length
            ? start + label + Label.Length
            : throw new DamagedFileException("it is cut short, or was not written by swpm");
    }

    private static byte[] Compute(Stream file, long blankAt)
    {
        var hash = new XxHash3();
        byte[] block = ArrayPool<byte>.Shared.Rent(BlockBytes);
        Append(0, blankAt);
        hash.Append(Encoding.ASCII.GetBytes(Blank));
        Append(blankAt + Blank.Length, file.Length);
        ArrayPool<byte>.Shared.Return(block);
        return Encoding.ASCII.GetBytes(hash.GetCurrentHashAsUInt64().ToString("x16"));

        void Append(long start, long end)
        {
            for (file.Position = start; start < end; start += BlockBytes)
            {
                Span<byte> piece = block.AsSpan(0, (int)Math.Min(BlockBytes, end - start));
                file.ReadExactly(piece);
                hash.Append(piece);
            }
        }
    }
}
