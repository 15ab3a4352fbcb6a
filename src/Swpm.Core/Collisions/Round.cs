using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Swpm.Core.Numerics;
using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>The size of a round: a batch of proposed collisions whose random numbers are drawn together.</summary>
/// <remarks>
/// A round draws its indices from a range with room for the particles that it will create. An index that is still empty when
/// its turn comes is a null collision, so the process stays exact and a newborn particle can collide at once.
/// </remarks>
internal static class Round
{
    public const int MostProposals = 256;

    /// <summary>A round ends early before it would create more particles than this.</summary>
    public const int MostBirths = MostProposals;

    /// <summary>Few enough that the empty indices waste only a few per cent of the proposals.</summary>
    public static int Proposals(int particles) => Math.Clamp(Lanes.RoundUp(particles / 16), 2 * Lanes.Count, MostProposals);

    /// <summary>A bound on the particle count throughout the round.</summary>
    public static int IndexRange(ParticleSet particles, int proposals) =>
        Math.Min(particles.Capacity, particles.Count + Math.Min(2 * proposals, MostBirths));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void DrawIndices(ref PerProposal<long> indices, int proposals, int range, ref RandomStream random)
    {
        RandomStream stream = random;
        for (int proposal = 0; proposal < proposals; proposal += Lanes.Count)
        {
            indices.Store(proposal, Lanes.ToIntegers(Vector256.Floor(stream.Uniform() * range)));
        }

        random = stream;
    }

    /// <summary>Starts loading the partners of a set that is too large for the second-level cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Prefetch(
        ParticleSet particles,
        ref PerProposal<long> first,
        ref PerProposal<long> second,
        int proposals
    )
    {
        if (particles.Count > ParticleColumns.CachedParticles)
        {
            ParticleColumns columns = particles.Columns;
            for (int proposal = 0; proposal < proposals; proposal++)
            {
                columns.Prefetch((nint)first.At(proposal));
                columns.Prefetch((nint)second.At(proposal));
            }
        }
    }
}

/// <summary>
/// One value for each proposal of a round. It lies inside its owner, so a hot loop needs no register to find it.
/// </summary>
[InlineArray(Round.MostProposals)]
internal struct PerProposal<T>
    where T : unmanaged
{
    private T _first;

    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(nint proposal)
    {
        Debug.Assert(proposal is >= 0 and < Round.MostProposals);
        return ref Unsafe.Add(ref _first, proposal);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(nint proposal, T value)
    {
        Debug.Assert(proposal is >= 0 and < Round.MostProposals);
        Unsafe.Add(ref _first, proposal) = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(nint proposal, Vector256<T> values) => values.StoreUnsafe(ref At(proposal));

    public void Save(BinaryWriter writer) => writer.Write(MemoryMarshal.AsBytes((Span<T>)this));

    public void Restore(BinaryReader reader) => reader.ReadExactly(MemoryMarshal.AsBytes((Span<T>)this));
}
