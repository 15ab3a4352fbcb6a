using System.Numerics;
using Swpm.Core.Numerics;
using Swpm.Core.Particles;

namespace Swpm.Core.Reduction;

/// <summary>Sorts particles in place by the side of a plane that they lie on.</summary>
/// <remarks>
/// A vector pass lists each side's indices, and then only the misplaced particles move. No branch depends on a side.
/// </remarks>
internal sealed class PlaneCut(int capacity)
{
    public const int BytesPerParticle = 2 * sizeof(int);

    private readonly Buffer<int> _below = new(capacity),
        _above = new(capacity);

    /// <summary>Moves the particles below the plane to the front, and returns the index of the first that is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Partition(in ParticleRange particles, in Velocity point, in Velocity normal)
    {
        int below = ListSides(particles, normal, normal.Dot(point));
        ParticleColumns columns = particles.Set.Columns;
        (Buffer<int> belowList, Buffer<int> aboveList) = (_below, _above);
        nint cut = particles.Start + below;

        // Both lists ascend, so the misplaced are at the start of one and the end of the other. The last entry stops the loop.
        aboveList[particles.Count - below] = particles.End;
        for (nint front = 0, back = below - 1; aboveList[front] < cut; front++, back--)
        {
            columns.Swap(aboveList[front], belowList[back]);
        }

        if (particles.Set.Tags is { } tags)
        {
            for (nint front = 0, back = below - 1; aboveList[front] < cut; front++, back--)
            {
                tags.Swap(aboveList[front], belowList[back]);
            }
        }

        return (int)cut;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ListSides(in ParticleRange particles, in Velocity normal, double offset)
    {
        ParticleColumns columns = particles.Set.Columns;
        var sides = new Sides(this, particles.Start);
        WideVelocity direction = new(normal);
        Wide level = Lanes.All(offset);
        nint index = particles.Start,
            lastWhole = particles.End - Lanes.Count;
        for (; index <= lastWhole; index += Lanes.Count)
        {
            sides.Add(Vector256.LessThan(direction.Dot(columns.LoadVelocities(index)), level));
        }

        // Lanes past the end count as above, where they fall behind the list's last real entry.
        sides.Add(
            Vector256.LessThan(direction.Dot(columns.LoadVelocities(index)), level)
                & Lanes.FirstLanes(particles.End - (int)index)
        );
        return (int)sides.Below;
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Sides(PlaneCut owner, int start)
    {
        public nint Below;

        private readonly Buffer<int> _belowList = owner._below,
            _aboveList = owner._above;
        private readonly Buffer<Vector256<int>> _laneNumbers = LaneOrders.BothSides;
        private Vector256<int> _position = Vector256.Create(start);
        private nint _above;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Wide isBelow)
        {
            nuint lanes = isBelow.ExtractMostSignificantBits();
            Vector256<int> indices = _position + _laneNumbers[(nint)lanes];
            _belowList.Store(Below, indices.GetLower());
            _aboveList.Store(_above, indices.GetUpper());
            _position += Vector256.Create(Lanes.Count);
            nint placed = BitOperations.PopCount(lanes);
            Below += placed;
            _above += Lanes.Count - placed;
        }
    }
}
