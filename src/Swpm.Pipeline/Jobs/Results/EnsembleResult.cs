using System.Runtime.InteropServices;

namespace Swpm.Pipeline.Jobs.Results;

/// <summary>All that one ensemble has produced so far.</summary>
internal class EnsembleResult(int ensemble, int values)
{
    // A span of bytes cannot exceed 2 GB.
    private const int PieceLength = 1 << 20;

    public int Ensemble => ensemble;

    /// <summary>Its values, row after row.</summary>
    public double[] Values { get; private set; } = new double[values];

    /// <summary>How many rows of <see cref="Values"/> are filled.</summary>
    public int Rows { get; set; }

    public double Seconds { get; set; }

    /// <summary>Roughly what it takes in memory.</summary>
    public virtual long Bytes => 200 + 8L * Values.Length;

    public static EnsembleResult Read(BinaryReader reader, Case @case, bool onlyValues = false)
    {
        EnsembleResult result = @case.CreateResult(reader.ReadInt32());
        (result.Values, result.Rows, result.Seconds) = (ReadNumbers(reader), reader.ReadInt32(), reader.ReadDouble());
        if (!onlyValues)
        {
            result.ReadMore(reader);
        }

        return result;
    }

    /// <summary>Writes it for a checkpoint, which only this build will read.</summary>
    public void Write(BinaryWriter writer)
    {
        writer.Write(Ensemble);
        WriteNumbers(writer, Values);
        writer.Write(Rows);
        writer.Write(Seconds);
        WriteMore(writer);
    }

    protected virtual void WriteMore(BinaryWriter writer) { }

    protected virtual void ReadMore(BinaryReader reader) { }

    protected static void WriteNumbers(BinaryWriter writer, double[] numbers)
    {
        writer.Write(numbers.Length);
        for (int start = 0; start < numbers.Length; start += PieceLength)
        {
            writer.Write(Piece(numbers, start));
        }
    }

    protected static double[] ReadNumbers(BinaryReader reader)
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
