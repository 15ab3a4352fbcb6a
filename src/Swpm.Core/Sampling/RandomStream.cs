using System.Runtime.InteropServices;
using Swpm.Core.Numerics;

namespace Swpm.Core.Sampling;

/// <summary>What a stream is for. Each purpose has its own, so that a change in one leaves the others' numbers alone.</summary>
internal enum RandomPurpose
{
    InitialSample,
    Collisions,
    Reduction,
}

/// <summary>Four xoshiro256+ generators, one per lane. Blackman and Vigna recommend its upper bits for doubles.</summary>
/// <remarks>A struct, so that a loop can hold a copy in registers and store it back when done.</remarks>
internal struct RandomStream
{
    private Vector256<ulong> _a,
        _b,
        _c,
        _d;

    public RandomStream(long seed, long ensemble, RandomPurpose purpose)
    {
        // Every word hashes the whole key, so no two keys share a state through a 64-bit coincidence.
        Span<ulong> words = stackalloc ulong[4 * Lanes.Count];
        for (int word = 0; word < words.Length; word++)
        {
            ulong position = (ulong)((int)purpose * words.Length + word);
            words[word] = Mix(Mix(Mix(position) ^ (ulong)seed) ^ (ulong)ensemble);
        }

        this = MemoryMarshal.Read<RandomStream>(MemoryMarshal.AsBytes(words));
    }

    /// <summary>Four uniform numbers strictly between 0 and 1, of 52 bits each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wide Uniform()
    {
        Vector256<ulong> bits = _a + _d,
            shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = (_d << 45) | (_d >>> 19);
        Wide oneToTwo = (bits >>> 12).AsDouble() | Lanes.All(1);
        return oneToTwo - Lanes.All(1 - 1.0 / (1L << 53));
    }

    /// <summary>Four unit vectors, uniform on the sphere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideVelocity Direction()
    {
        Wide z = Lanes.Fma(Uniform(), Lanes.All(2), Lanes.All(-1));
        return WideVelocity.OnSphere(z, Uniform());
    }

    /// <summary>Stores eight standard normal numbers, by the method of Box and Muller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StoreNormals(Buffer<double> target, nint index)
    {
        Wide radius = Vector256.Sqrt(LaneMath.Log(Uniform()) * -2);
        (Wide cos, Wide sin) = LaneMath.Circle(Uniform());
        target.Store(index, radius * cos);
        target.Store(index + Lanes.Count, radius * sin);
    }

    public readonly void Save(BinaryWriter writer) =>
        writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<RandomStream>(in this)));

    public void Restore(BinaryReader reader) => reader.ReadExactly(MemoryMarshal.AsBytes(new Span<RandomStream>(ref this)));

    /// <summary>One step of SplitMix64, by Steele, Lea and Flood.</summary>
    private static ulong Mix(ulong value)
    {
        value += 0x9e3779b97f4a7c15;
        value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
        value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
        return value ^ (value >> 31);
    }
}
