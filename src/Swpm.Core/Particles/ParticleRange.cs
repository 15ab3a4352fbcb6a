using Swpm.Core.Numerics;

namespace Swpm.Core.Particles;

/// <summary>Something summed over particles, four at a time.</summary>
internal interface IParticleSum
{
    /// <summary>Takes in four particles. Lanes past the last particle hold zeros.</summary>
    void Add(Wide weight, WideVelocity offset);
}

/// <summary>Consecutive particles of a set's storage.</summary>
internal readonly record struct ParticleRange(ParticleSet Set, int Start, int End)
{
    public int Count => End - Start;

    /// <summary>Sums over the particles' offsets from <paramref name="centre"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSum Sum<TSum>(Velocity centre, TSum sum = default)
        where TSum : struct, IParticleSum
    {
        ParticleColumns columns = Set.Columns;
        var origin = new WideVelocity(centre);
        nint index = Start, lastWhole = End - Lanes.Count;
        for (; index <= lastWhole; index += Lanes.Count)
        {
            sum.Add(columns.Weight.Load(index), columns.LoadVelocities(index) - origin);
        }

        Wide present = Lanes.FirstLanes(End - (int)index);
        sum.Add(columns.Weight.Load(index) & present, (columns.LoadVelocities(index) - origin) & present);
        GC.KeepAlive(Set);
        return sum;
    }
}
