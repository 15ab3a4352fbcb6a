using Swpm.Core.Numerics;
using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>Every pair at the same rate G, the largest weight.</summary>
internal struct UniformPairs() : IPairSelection
{
    private readonly Buffer<long> _first = new(Round.MostProposals), _second = new(Round.MostProposals);
    private double _largestWeight;

    public readonly bool CoversAllPairs => true;

    public void Reset(ParticleSet particles)
    {
        _largestWeight = 0;
        foreach (double weight in particles.Columns.Weight.First(particles.Count))
        {
            _largestWeight = Math.Max(_largestWeight, weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly double Propose(ParticleSet particles, int proposals, ref RandomStream random)
    {
        double range = Round.IndexRange(particles, proposals);
        RandomStream stream = random;
        for (int proposal = 0; proposal < proposals; proposal += Lanes.Count)
        {
            _first.Store(proposal, Lanes.ToIntegers(Vector256.Floor(stream.Uniform() * range)));
            _second.Store(proposal, Lanes.ToIntegers(Vector256.Floor(stream.Uniform() * range)));
        }

        random = stream;

        // Each pair can be drawn in either order.
        return 0.5 * _largestWeight * range * range;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryPick(nint proposal, in ParticleColumns particles, nint count, out nint first, out nint second)
    {
        first = (nint)_first[proposal];
        second = (nint)_second[proposal];
        return first < count && second < count && first != second;
    }

    public readonly void AddBirth(nint index, double weight)
    {
    }

    public readonly void Save(BinaryWriter writer) => writer.Write(_largestWeight);

    public void Restore(BinaryReader reader) => _largestWeight = reader.ReadDouble();
}
