using Swpm.Core.Numerics;
using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>Each pair at the rate (1 + κ) max(gᵢ, gⱼ).</summary>
/// <remarks>The first is proposed by weight and the second uniformly, and the pair is kept when the first is the heavier.</remarks>
internal struct WeightedPairs(int particleCapacity, double kappa) : IPairSelection
{
    private readonly Buffer<long> _slot = new(Round.MostProposals), _second = new(Round.MostProposals);
    private readonly Buffer<double> _height = new(Round.MostProposals);
    private WeightSlots _slots = new(particleCapacity);
    private int _slotRange;

    public readonly bool CoversAllPairs => _slots.Count <= _slotRange;

    public void Reset(ParticleSet particles) => _slots.Rebuild(particles);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Propose(ParticleSet particles, int proposals, ref RandomStream random)
    {
        if (_slots.IsStale)
        {
            _slots.Rebuild(particles);
        }

        _slotRange = _slots.Count + 3 * proposals;
        double slotRange = _slotRange, indexRange = Round.IndexRange(particles, proposals);
        RandomStream stream = random;
        for (int proposal = 0; proposal < proposals; proposal += Lanes.Count)
        {
            Wide point = stream.Uniform() * slotRange, slot = Vector256.Floor(point);
            _slot.Store(proposal, Lanes.ToIntegers(slot));
            _height.Store(proposal, point - slot);
            _second.Store(proposal, Lanes.ToIntegers(Vector256.Floor(stream.Uniform() * indexRange)));
        }

        random = stream;
        return (1 + kappa) * indexRange * slotRange / _slots.SlotsPerWeight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryPick(nint proposal, in ParticleColumns particles, nint count, out nint first, out nint second)
    {
        nint slot = (nint)_slot[proposal];
        first = 0;
        second = (nint)_second[proposal];
        if (slot >= _slots.Count || second >= count)
        {
            return false;
        }

        first = _slots.Owner(slot);
        double heavy = particles.Weight[first], light = particles.Weight[second];

        // Ties go by index. The operators do not short-circuit, which leaves one branch to mispredict instead of four.
        return _slots.IsFilled(slot, _height[proposal], heavy) & ((heavy > light) | ((heavy == light) & (first < second)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddBirth(nint index, double weight) => _slots.Append(index, weight);

    public readonly void Save(BinaryWriter writer) => _slots.Save(writer);

    public void Restore(BinaryReader reader) => _slots.Restore(reader);
}
