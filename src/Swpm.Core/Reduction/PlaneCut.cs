using System.Numerics;
using Swpm.Core.Numerics;
using Swpm.Core.Particles;

namespace Swpm.Core.Reduction;

/// <summary>Sorts particles by the side of a plane that they lie on.</summary>
internal static class PlaneCut
{
    // For each set of lanes that lie below the plane, the shuffle that puts those first and the others last.
    private static readonly Vector256<int>[] BelowFirst = [.. Enumerable.Range(0, 1 << Lanes.Count).Select(ShuffleFor)];

    /// <summary>Copies the particles to the same range of <paramref name="target"/>, those below the plane first.</summary>
    /// <returns>The index of the first particle that is not below.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Partition(in ParticleRange particles, ParticleSet target, in Velocity point, in Velocity normal)
    {
        ParticleColumns from = particles.Set.Columns, to = target.Columns;
        WideVelocity origin = new(point), direction = new(normal);
        nint index = particles.Start, end = particles.End, low = index, high = end;

        // The odd ones go first. The gap between low and high is then whole vectors, so no store lands on a placed particle.
        uint oddBelow = LanesBelow(from.LoadVelocities(index), origin, direction);
        for (int odd = particles.Count % Lanes.Count; odd > 0; odd--, oddBelow >>= 1)
        {
            nint below = (nint)(oddBelow & 1);
            to[low] = to[high - 1] = from[index++];
            low += below;
            high -= 1 - below;
        }

        Vector256<int>[] shuffles = BelowFirst;
        for (; index < end; index += Lanes.Count)
        {
            WideVelocity velocities = from.LoadVelocities(index);
            uint below = LanesBelow(velocities, origin, direction);
            Vector256<int> order = shuffles[below];
            Wide weights = Shuffle(from.Weight.Load(index), order);
            velocities = new(Shuffle(velocities.X, order), Shuffle(velocities.Y, order), Shuffle(velocities.Z, order));
            to.Store(low, velocities, weights);
            to.Store(high - Lanes.Count, velocities, weights);
            nint placed = BitOperations.PopCount(below);
            low += placed;
            high -= Lanes.Count - placed;
        }

        return (int)low;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LanesBelow(WideVelocity velocities, WideVelocity origin, WideVelocity direction) =>
        Vector256.LessThan((velocities - origin).Dot(direction), Wide.Zero).ExtractMostSignificantBits();

    // AVX2 can shuffle by a variable order only in 32-bit halves.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide Shuffle(Wide values, Vector256<int> order) => Vector256.ShuffleNative(values.AsInt32(), order).AsDouble();

    private static Vector256<int> ShuffleFor(int below) => Vector256.Create(
        Enumerable.Range(0, Lanes.Count)
            .OrderByDescending(lane => (below >> lane) & 1)
            .SelectMany(lane => new[] { 2 * lane, 2 * lane + 1 })
            .ToArray());
}
