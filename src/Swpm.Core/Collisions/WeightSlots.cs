using Swpm.Core.Numerics;
using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>Draws particles in proportion to their weights, in constant time each.</summary>
/// <remarks>
/// Each particle owns enough equal slots to hold its weight. A draw takes a uniform slot and a uniform level in its owner's
/// room, and is kept if the level lies within the weight. Weights only fall between reductions, so old slots stay a valid
/// bound and new particles are just appended.
/// </remarks>
internal sealed class WeightSlots(int particleCapacity)
{
    /// <summary>Per particle of capacity: one for the weights, at most one for rounding up, and the rest to go stale.</summary>
    public const int MostSlotsPerParticle = 3;

    // The low half of a slot is its owner, and the high half the number of slots that the owner has.
    private readonly Buffer<long> _slots = new(MostSlotsPerParticle * particleCapacity);
    private PerProposal<long> _drawnSlot;
    private PerProposal<double> _drawnHeight;
    private int _count,
        _owners,
        _staleAt;
    private double _slotsPerWeight;

    /// <summary>The sum of the weights, which collisions conserve.</summary>
    public double TotalWeight { get; private set; }

    public void Rebuild(ParticleSet particles)
    {
        int filled = (int)Math.Min(16L * particles.Count, particleCapacity);
        TotalWeight = MomentSums.Weight(particles.All);
        (_count, _owners, _slotsPerWeight) = (0, 0, filled / TotalWeight);
        _staleAt = MostSlotsPerParticle * filled;
        TryAppendNew(particles);
    }

    /// <summary>
    /// Makes a number of draws, and returns how many were kept. Each level is uniform within its particle's weight.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Draw(
        ParticleSet particles,
        int draws,
        ref RandomStream random,
        ref PerProposal<long> chosen,
        ref PerProposal<double> levels
    )
    {
        if (!TryAppendNew(particles))
        {
            Rebuild(particles);
        }

        // The largest uniform times the count may round up to the count itself.
        Wide range = Lanes.All(Math.BitDecrement(_count)),
            slotWeight = Lanes.All(1 / _slotsPerWeight);
        RandomStream stream = random;
        for (int draw = 0; draw < draws; draw += Lanes.Count)
        {
            Wide point = stream.Uniform() * range,
                slot = Vector256.Floor(point);
            _drawnSlot.Store(draw, Lanes.ToIntegers(slot));
            _drawnHeight.Store(draw, (point - slot) * slotWeight);
        }

        random = stream;
        if (particles.Count > ParticleColumns.CachedParticles)
        {
            Prefetch(particles.Columns.Weight, draws);
        }

        return Keep(particles.Columns.Weight, draws, ref chosen, ref levels);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_count);
        writer.Write(_owners);
        writer.Write(_staleAt);
        writer.Write(_slotsPerWeight);
        writer.Write(TotalWeight);
        _slots.Save(writer, _count);
    }

    public void Restore(BinaryReader reader)
    {
        (_count, _owners, _staleAt) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
        (_slotsPerWeight, TotalWeight) = (reader.ReadDouble(), reader.ReadDouble());
        _slots.Restore(reader, _count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prefetch(Buffer<double> weights, nint draws)
    {
        Buffer<long> slots = _slots;
        for (nint draw = 0; draw < draws; draw++)
        {
            slots.Prefetch((nint)_drawnSlot.At(draw));
        }

        for (nint draw = 0; draw < draws; draw++)
        {
            weights.Prefetch((int)slots[(nint)_drawnSlot.At(draw)]);
        }
    }

    // No branch depends on a weight, so nothing is mispredicted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Keep(Buffer<double> weights, nint draws, ref PerProposal<long> chosen, ref PerProposal<double> levels)
    {
        (Buffer<long> slots, Buffer<Vector256<int>> orders) = (_slots, LaneOrders.ChosenFirst);
        nint kept = 0;
        for (nint draw = 0; draw < draws; draw += Lanes.Count)
        {
            long a = slots[(nint)_drawnSlot.At(draw)],
                b = slots[(nint)_drawnSlot.At(draw + 1)];
            long c = slots[(nint)_drawnSlot.At(draw + 2)],
                d = slots[(nint)_drawnSlot.At(draw + 3)];
            var four = Vector256.Create(a, b, c, d);
            Wide level = Lanes.ToDoubles(four >>> 32) * Vector256.LoadUnsafe(ref _drawnHeight.At(draw));
            uint isKept = Vector256
                .LessThan(level, weights.Gather((int)a, (int)b, (int)c, (int)d))
                .ExtractMostSignificantBits();
            Vector256<int> order = orders[(nint)isKept];
            chosen.Store(kept, Vector256.ShuffleNative(four.AsInt32(), order).AsInt64() & Vector256.Create(0xFFFF_FFFFL));
            levels.Store(kept, Vector256.ShuffleNative(level.AsInt32(), order).AsDouble());
            kept += System.Numerics.BitOperations.PopCount(isKept);
        }

        return (int)kept;
    }

    /// <summary>
    /// Gives slots to the particles that have none. False once so much of the table is empty that rebuilding pays.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool TryAppendNew(ParticleSet particles)
    {
        (Buffer<double> weights, Buffer<long> slots) = (particles.Columns.Weight, _slots);
        (nint next, nint staleAt, nint owners, double slotsPerWeight) = (
            _count,
            _staleAt,
            particles.Count,
            _slotsPerWeight
        );
        for (nint owner = _owners; owner < owners; owner++)
        {
            nint room = 1 + double.ConvertToIntegerNative<nint>(weights[owner] * slotsPerWeight),
                start = next;
            next += room;
            if (next > staleAt)
            {
                return false;
            }

            // Eight slots hold nearly every particle, which makes this loop predictable.
            var slot = Vector256.Create(((long)room << 32) + owner);
            do
            {
                slots.Store(start, slot);
                slots.Store(start + Lanes.Count, slot);
                start += 2 * Lanes.Count;
            } while (start < next);
        }

        (_count, _owners) = ((int)next, (int)owners);
        return true;
    }
}
