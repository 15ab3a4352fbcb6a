using System.Buffers;

namespace Swpm.Pipeline.Tables;

/// <summary>Pooled arrays for a batch's columns. New ones for each shard would be paged in and collected.</summary>
internal sealed class ColumnBuffers : IDisposable
{
    private Action? _giveBack;

    /// <summary>An array of this length or more, with any content. It is valid until these buffers are disposed.</summary>
    public T[] Rent<T>(int length)
        where T : unmanaged
    {
        T[] array = ArrayPool<T>.Shared.Rent(length);
        _giveBack += () => ArrayPool<T>.Shared.Return(array);
        return array;
    }

    public void Dispose() => Interlocked.Exchange(ref _giveBack, null)?.Invoke();
}
