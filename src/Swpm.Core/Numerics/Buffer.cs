using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Swpm.Core.Numerics;

/// <summary>A pinned, cache-line aligned array without bounds checks, for the hot loops. Debug builds check the bounds.</summary>
/// <remarks>The contents start undefined, so that pages which are never used never become resident.</remarks>
internal readonly unsafe struct Buffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    // Two whole vectors may be read or written at the last element.
    private const int Padding = 2 * Lanes.Count;

    private readonly T[] _storage;

    public Buffer(int capacity)
    {
        _storage = GC.AllocateUninitializedArray<T>(capacity + Padding + CacheLine, pinned: true);
        nint address = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_storage));
        Start = (T*)((address + CacheLine - 1) & -CacheLine);
        HugePages.Request(address, (long)capacity * sizeof(T));
    }

    /// <summary>Valid for as long as the buffer is reachable.</summary>
    public T* Start { get; }

    public int Capacity => _storage.Length - Padding - CacheLine;

    // A getter and a setter compile to one instruction each; returning a reference does not.
    public T this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            CheckBounds(index);
            return Start[index];
        }
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            CheckBounds(index);
            Start[index] = value;
        }
    }

    public Span<T> First(int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Capacity);
        return MemoryMarshal.CreateSpan(ref *Start, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<T> Load(nint index)
    {
        CheckBounds(index + Lanes.Count - 1);
        return Vector256.Load(Start + index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(nint index, Vector256<T> values)
    {
        CheckBounds(index + Vector256<T>.Count - 1);
        values.Store(Start + index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(nint index, Vector128<T> values)
    {
        CheckBounds(index + Vector128<T>.Count - 1);
        values.Store(Start + index);
    }

    /// <summary>Loads from four places. The gather instruction is slower than this on many processors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<T> Gather(nint a, nint b, nint c, nint d) =>
        Vector256.Create(
            Vector128.CreateScalarUnsafe(this[a]).WithElement(1, this[b]),
            Vector128.CreateScalarUnsafe(this[c]).WithElement(1, this[d])
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Swap(nint first, nint second)
    {
        // Through the integer registers, which can store twice a cycle.
        Debug.Assert(sizeof(T) == sizeof(long));
        long a = ((long*)Start)[first],
            b = ((long*)Start)[second];
        ((long*)Start)[first] = b;
        ((long*)Start)[second] = a;
    }

    public void Prefetch(nint index)
    {
        if (System.Runtime.Intrinsics.X86.Sse.IsSupported)
        {
            System.Runtime.Intrinsics.X86.Sse.Prefetch0(Start + index);
        }
    }

    public void Save(BinaryWriter writer, int count)
    {
        foreach (Range piece in Pieces(count))
        {
            writer.Write(MemoryMarshal.AsBytes(First(count)[piece]));
        }
    }

    public void Restore(BinaryReader reader, int count)
    {
        foreach (Range piece in Pieces(count))
        {
            reader.ReadExactly(MemoryMarshal.AsBytes(First(count)[piece]));
        }
    }

    [Conditional("DEBUG")]
    private void CheckBounds(nint index) => Debug.Assert(index >= 0 && index < Capacity + Padding);

    // A span of bytes cannot exceed 2 GB.
    private static IEnumerable<Range> Pieces(int count)
    {
        const int Size = 1 << 20;
        for (long start = 0; start < count; start += Size)
        {
            yield return (int)start..(int)Math.Min(count, start + Size);
        }
    }
}
