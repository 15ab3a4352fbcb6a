using Swpm.Core.Numerics;

namespace Swpm.Core.Particles;

/// <summary>Consecutive particles of a set's storage.</summary>
internal readonly record struct ParticleRange(ParticleSet Set, int Start, int End)
{
    public int Count => End - Start;

    /// <summary>Sums over the particles' velocities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSum Sum<TSum>()
        where TSum : struct, IParticleSum => Sum(isCentred: false, default, default(TSum));

    /// <summary>Sums over the particles' offsets from <paramref name="centre"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSum Sum<TSum>(Velocity centre, TSum sum = default)
        where TSum : struct, IParticleSum => Sum(isCentred: true, new(centre), sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TSum Sum<TSum>(bool isCentred, WideVelocity centre, TSum sum)
        where TSum : struct, IParticleSum
    {
        ParticleColumns columns = Set.Columns;
        nint index = Start,
            lastWhole = End - Lanes.Count;
        for (; index <= lastWhole; index += Lanes.Count)
        {
            sum.Add(
                columns.Weight.Load(index),
                isCentred ? columns.LoadVelocities(index) - centre : columns.LoadVelocities(index)
            );
        }

        Wide present = Lanes.FirstLanes(End - (int)index);
        sum.Add(
            columns.Weight.Load(index) & present,
            (isCentred ? columns.LoadVelocities(index) - centre : columns.LoadVelocities(index)) & present
        );
        GC.KeepAlive(Set);
        return sum;
    }
}
