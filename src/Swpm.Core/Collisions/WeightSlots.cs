using Swpm.Core.Numerics;
using Swpm.Core.Particles;

namespace Swpm.Core.Collisions;

/// <summary>Picks a particle in proportion to its weight in constant time.</summary>
/// <remarks>
/// Each particle owns enough equal slots to hold its weight. A uniform point in the table hits the particle if it falls in the
/// part that the weight fills. Weights only fall between reductions, so old slots stay a valid bound and a birth only appends.
/// </remarks>
internal struct WeightSlots(int particleCapacity)
{
    /// <summary>The table's capacity in slots, per particle of capacity.</summary>
    public const int CapacityPerParticle = 8;

    private const int RankShift = 32;

    // The low half of a slot is its owner, the high half its rank among the owner's slots.
    private readonly Buffer<long> _slots = new(CapacityPerParticle * particleCapacity + 8 * Round.MostProposals);
    private int _staleAt;

    public int Count { get; private set; }

    public double SlotsPerWeight { get; private set; }

    /// <summary>Whether so much of the table is empty that building it anew pays.</summary>
    public readonly bool IsStale => Count >= _staleAt;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rebuild(ParticleSet particles)
    {
        // The weights fill at most 2 slots per particle of capacity, and the table is rebuilt by 5. One collision cannot add
        // more than the weights fill, so the capacity of 8 is never passed.
        int filled = (int)Math.Min(8L * particles.Count, 2L * particleCapacity);
        ReadOnlySpan<double> weights = particles.Columns.Weight.First(particles.Count);
        double total = 0;
        foreach (double weight in weights)
        {
            total += weight;
        }

        Count = 0;
        SlotsPerWeight = filled / total;
        for (int index = 0; index < weights.Length; index++)
        {
            Append(index, weights[index]);
        }

        _staleAt = Count + filled / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(nint owner, double weight)
    {
        nint next = Count, end = next + 1 + double.ConvertToIntegerNative<nint>(weight * SlotsPerWeight);
        Vector256<long> slots = Vector256.Create((long)owner) + (Vector256<long>.Indices << RankShift);
        do
        {
            _slots.Store(next, slots);
            slots += Vector256.Create((long)Lanes.Count << RankShift);
            next += Lanes.Count;
        }
        while (next < end);
        Count = (int)end;
    }

    public readonly nint Owner(nint slot) => (int)_slots[slot];

    /// <summary>Whether the point at <paramref name="height"/>, 0 to 1, of a slot lies within its owner's weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsFilled(nint slot, double height, double ownerWeight) =>
        (_slots[slot] >> RankShift) + height < ownerWeight * SlotsPerWeight;

    public readonly void Save(BinaryWriter writer)
    {
        writer.Write(Count);
        writer.Write(_staleAt);
        writer.Write(SlotsPerWeight);
        _slots.Save(writer, Count);
    }

    public void Restore(BinaryReader reader)
    {
        Count = reader.ReadInt32();
        _staleAt = reader.ReadInt32();
        SlotsPerWeight = reader.ReadDouble();
        _slots.Restore(reader, Count);
    }
}
