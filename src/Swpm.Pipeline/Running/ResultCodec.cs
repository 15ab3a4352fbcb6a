using System.Runtime.InteropServices;
using Swpm.Core;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.Running;

/// <summary>An ensemble's result as bytes, for checkpoints. Only the build that wrote them reads them.</summary>
internal static class ResultCodec
{
    // A span of bytes cannot exceed 2 GB.
    private const int PieceLength = 1 << 20;

    public static void Write(BinaryWriter writer, EnsembleResult result)
    {
        writer.Write(result.Ensemble);
        WriteNumbers(writer, result.Values);
        writer.Write(result.Rows);
        writer.Write(result.Seconds);
        writer.Write(result.Snapshots.Count);
        foreach (var (time, weight, x, y, z) in result.Snapshots)
        {
            writer.Write(time);
            Array.ForEach([weight, x, y, z], column => WriteNumbers(writer, column));
        }

        writer.Write(result.Reductions.Count);
        foreach (var (number, time, before, after, (groups, central, raw)) in result.Reductions)
        {
            WriteNumbers(writer, [number, time, before, after, groups, central ?? double.NaN, raw ?? double.NaN]);
        }
    }

    public static EnsembleResult Read(BinaryReader reader)
    {
        var result = new EnsembleResult(reader.ReadInt32(), ReadNumbers(reader))
        {
            Rows = reader.ReadInt32(),
            Seconds = reader.ReadDouble(),
        };
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            result.Snapshots.Add(
                new(reader.ReadDouble(), ReadNumbers(reader), ReadNumbers(reader), ReadNumbers(reader), ReadNumbers(reader))
            );
        }

        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            double[] row = ReadNumbers(reader);
            result.Reductions.Add(
                new ReductionEvent(
                    (long)row[0],
                    row[1],
                    (int)row[2],
                    (int)row[3],
                    new((int)row[4], Optional(row[5]), Optional(row[6]))
                )
            );
        }

        return result;

        static double? Optional(double value) => double.IsNaN(value) ? null : value;
    }

    private static void WriteNumbers(BinaryWriter writer, double[] numbers)
    {
        writer.Write(numbers.Length);
        for (int start = 0; start < numbers.Length; start += PieceLength)
        {
            writer.Write(Piece(numbers, start));
        }
    }

    private static double[] ReadNumbers(BinaryReader reader)
    {
        double[] numbers = new double[reader.ReadInt32()];
        for (int start = 0; start < numbers.Length; start += PieceLength)
        {
            reader.ReadExactly(Piece(numbers, start));
        }

        return numbers;
    }

    private static Span<byte> Piece(double[] numbers, int start) =>
        MemoryMarshal.AsBytes(numbers.AsSpan(start, Math.Min(PieceLength, numbers.Length - start)));
}
