using System.Buffers.Binary;
using System.Numerics;
using System.Text.Unicode;
using ParquetSharp;
using Encoding = System.Text.Encoding;

namespace Swpm.Pipeline.ParticleFiles.Formats;

/// <summary>What the stored values of each Parquet type mean. Whatever is no number or Boolean becomes text.</summary>
internal static class ParquetTypes
{
    private const long SecondsPerDay = 86_400,
        JulianDayOfEpoch = 2_440_588,
        Billion = 1_000_000_000;

    /// <summary>Every one that a double holds exactly.</summary>
    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, 23).Select(power => double.Parse($"1e{power}"))];

    /// <summary>Null for a type that is not known here.</summary>
    public static ParquetLeaf? LeafFor(ColumnDescriptor column, int index)
    {
        int length = column.TypeLength;
        return (column.PhysicalType, Known(() => column.LogicalType)) switch
        {
            (PhysicalType.Boolean, _) => Leaf<bool>(value => value),
            (PhysicalType.Double, _) => Leaf<double>(value => value, value => value),
            (PhysicalType.Float, _) => Leaf<float>(value => (double)value, value => value),
            (PhysicalType.Int32, IntLogicalType { IsSigned: false }) => Leaf<int>(
                value => (long)(uint)value,
                value => (uint)value
            ),
            (PhysicalType.Int64, IntLogicalType { IsSigned: false }) => Leaf<long>(
                value => value >= 0 ? value : $"{(ulong)value}",
                value => (ulong)value
            ),
            (PhysicalType.Int32, IntLogicalType or NoneLogicalType or NullLogicalType) => Leaf<int>(
                value => (long)value,
                value => value
            ),
            (PhysicalType.Int64, IntLogicalType or NoneLogicalType or NullLogicalType) => Leaf<long>(
                value => value,
                value => value
            ),
            (PhysicalType.Int32, DecimalLogicalType type) => Decimals<int>(type.Scale, value => value),
            (PhysicalType.Int64, DecimalLogicalType type) => Decimals<long>(type.Scale, value => value),
            (PhysicalType.ByteArray, DecimalLogicalType type) => Decimals<ByteArray>(type.Scale, value =>
                new(Bytes(value.Pointer, value.Length), isBigEndian: true)
            ),
            (PhysicalType.FixedLenByteArray, DecimalLogicalType type) => Decimals<FixedLenByteArray>(type.Scale, value =>
                new(Bytes(value.Pointer, length), isBigEndian: true)
            ),
            (PhysicalType.FixedLenByteArray, Float16LogicalType) => Leaf<FixedLenByteArray>(
                value => Float16(value),
                Float16
            ),
            (PhysicalType.Int32, DateLogicalType) => Leaf<int>(days => Instant(days * SecondsPerDay, 0, "Z")),
            (PhysicalType.Int64, TimestampLogicalType type) => Timestamps(PerSecond(type.TimeUnit), type.IsAdjustedToUtc),
            (PhysicalType.Int96, _) => Leaf<Int96>(value =>
                Instant((value.C - JulianDayOfEpoch) * SecondsPerDay, (long)value.B << 32 | (uint)value.A, "")
            ),

            // A time of day is a count of its unit, like a duration.
            (PhysicalType.Int32, TimeLogicalType) => Leaf<int>(value => (long)value, value => value),
            (PhysicalType.Int64, TimeLogicalType) => Leaf<long>(value => value, value => value),
            (PhysicalType.FixedLenByteArray, IntervalLogicalType) => Leaf<FixedLenByteArray>(value =>
                Interval(Bytes(value.Pointer, length))
            ),
            (PhysicalType.FixedLenByteArray, UuidLogicalType) => Leaf<FixedLenByteArray>(value =>
                $"{new Guid(Bytes(value.Pointer, length), bigEndian: true)}"
            ),
            (PhysicalType.FixedLenByteArray, NoneLogicalType) => Leaf<FixedLenByteArray>(value =>
                Binary(Bytes(value.Pointer, length))
            ),
            (PhysicalType.ByteArray, StringLogicalType or EnumLogicalType or JsonLogicalType) => Leaf<ByteArray>(value =>
                Text(Bytes(value.Pointer, value.Length))
            ),
            (PhysicalType.ByteArray, _) => Leaf<ByteArray>(value => Binary(Bytes(value.Pointer, value.Length))),
            _ => null,
        };

        ParquetLeaf Leaf<T>(Func<T, object> toValue, Func<T, double>? toNumber = null)
            where T : unmanaged => new ParquetLeaf<T>(column, index, toValue, toNumber);

        // A whole number may be an id, so it keeps every digit.
        ParquetLeaf Decimals<T>(int scale, Func<T, BigInteger> digits)
            where T : unmanaged =>
            Leaf<T>(
                value => scale == 0 ? Whole(digits(value)) : Scaled(digits(value), scale),
                value => Scaled(digits(value), scale)
            );

        ParquetLeaf Timestamps(long perSecond, bool isUtc) =>
            Leaf<long>(count => Instant(count / perSecond, count % perSecond * (Billion / perSecond), isUtc ? "Z" : ""));
    }

    /// <summary>Null for a type that the format has gained since ParquetSharp was built.</summary>
    public static LogicalType? Known(Func<LogicalType> type)
    {
        try
        {
            return type();
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static unsafe ReadOnlySpan<byte> Bytes(nint start, int length) => new((void*)start, length);

    private static double Float16(FixedLenByteArray value) =>
        (double)BinaryPrimitives.ReadHalfLittleEndian(Bytes(value.Pointer, 2));

    private static object Whole(BigInteger number) => number.GetBitLength() < 64 ? (long)number : $"{number}";

    /// <summary>The nearest double, as the same number in a text file would give.</summary>
    private static double Scaled(BigInteger digits, int scale) =>
        digits.GetBitLength() <= 53 && scale < PowersOfTen.Length
            ? (long)digits / PowersOfTen[scale]
            : double.Parse($"{digits}e-{scale}");

    private static long PerSecond(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Millis => 1_000,
            TimeUnit.Micros => 1_000_000,
            _ => Billion,
        };

    /// <summary>ISO 8601, with two more digits where the nanoseconds need them.</summary>
    private static string Instant(long seconds, long nanoseconds, string zone)
    {
        Int128 sinceYearOne = ((Int128)seconds * Billion + nanoseconds) + (Int128)DateTime.UnixEpoch.Ticks * 100;
        (Int128 ticks, Int128 rest) = Int128.DivRem(sinceYearOne, 100);
        return sinceYearOne >= 0 && ticks <= DateTime.MaxValue.Ticks
            ? $"{new DateTime((long)ticks):O}{(rest == 0 ? "" : $"{rest:00}")}{zone}"
            : $"{seconds + (decimal)nanoseconds / Billion} s since 1970";
    }

    private static string Interval(ReadOnlySpan<byte> parts) =>
        $"P{BinaryPrimitives.ReadUInt32LittleEndian(parts)}M{BinaryPrimitives.ReadUInt32LittleEndian(parts[4..])}D"
        + $"T{BinaryPrimitives.ReadUInt32LittleEndian(parts[8..]) / 1000m}S";

    private static string Text(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Hex(bytes);

    /// <summary>Impala and older Spark store their text as plain bytes.</summary>
    private static string Binary(ReadOnlySpan<byte> bytes) =>
        bytes.ContainsAnyInRange<byte>(0, 31) ? Hex(bytes) : Text(bytes);

    private static string Hex(ReadOnlySpan<byte> bytes) => $"0x{Convert.ToHexStringLower(bytes)}";
}
