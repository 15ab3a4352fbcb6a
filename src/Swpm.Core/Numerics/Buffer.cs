using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Swpm.Core.Numerics;

/// <summary>A pinned, cache-line aligned array without bounds checks, for the hot loops. Debug builds check the bounds.</summary>
/// <remarks>The contents start undefined, so that pages which are never used never become resident.</remarks>
internal readonly unsafe struct Buffer<T> where T : unmanaged
{
    private const int CacheLine = 64;

    // A whole vector may be read or written at the last element.
    private const int Padding = 2 * Lanes.Count;

    private readonly T[] _storage;

    public Buffer(int capacity)
    {
        _storage = GC.AllocateUninitializedArray<T>(capacity + Padding + CacheLine, pinned: true);
        nint address = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_storage));
        Start = (T*)((address + CacheLine - 1) & -CacheLine);
    }

    /// <summary>Valid for as long as the buffer is reachable.</summary>
    public T* Start { get; }

    public int Capacity => _storage.Length - Padding - CacheLine;

    public ref T this[nint index]
    {
        get
        {
            Debug.Assert(index >= 0 && index < Capacity + Lanes.Count);
            return ref Start[index];
        }
    }

    public Span<T> First(int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Capacity);
        return MemoryMarshal.CreateSpan(ref *Start, count);
    }

    public Vector256<T> Load(nint index) => Vector256.LoadUnsafe(ref this[index]);

    public void Store(nint index, Vector256<T> values) => values.StoreUnsafe(ref this[index]);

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
