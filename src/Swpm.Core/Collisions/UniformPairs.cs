using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>Every pair at the same rate G: the largest weight, or <paramref name="leastRate"/> if that is more.</summary>
internal struct UniformPairs(double leastRate) : IPairSelection
{
    private PerProposal<long> _first,
        _second;
    private double _rate;

    public static double RateFor(ParticleSet particles, double leastRate)
    {
        foreach (double weight in particles.Columns.Weight.First(particles.Count))
        {
            leastRate = double.MaxNative(leastRate, weight);
        }

        return leastRate;
    }

    public void Reset(ParticleSet particles) => _rate = RateFor(particles, leastRate);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Proposals, double Rate) Propose(ParticleSet particles, ref RandomStream random)
    {
        int proposals = Round.Proposals(particles.Count),
            range = Round.IndexRange(particles, proposals);
        Round.DrawIndices(ref _first, proposals, range, ref random);
        Round.DrawIndices(ref _second, proposals, range, ref random);
        Round.Prefetch(particles, ref _first, ref _second, proposals);

        // Each pair can be drawn in either order.
        return (proposals, 0.5 * _rate * range * range);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPick(nint proposal, in ParticleColumns particles, nint count, out nint first, out nint second)
    {
        first = (nint)_first.At(proposal);
        second = (nint)_second.At(proposal);
        return first < count && second < count && first != second;
    }

    public readonly void AddBirth(nint child, nint parent, double weightLeft) { }

    public readonly void Save(BinaryWriter writer) => writer.Write(_rate);

    public void Restore(BinaryReader reader) => _rate = reader.ReadDouble();
}
