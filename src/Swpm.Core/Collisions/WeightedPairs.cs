using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>Each pair at the rate (1 + κ) max(gᵢ, gⱼ).</summary>
/// <remarks>
/// The first is proposed by weight and the second uniformly, and the pair is kept when the first is the heavier. A round draws
/// its first partners in advance, each as a level within a particle's weight. If a collision has meanwhile passed that part of
/// the weight on to a child, the child is the partner, so the choice always follows the current weights.
/// </remarks>
internal struct WeightedPairs(int particleCapacity, double kappa) : IPairSelection
{
    private readonly WeightSlots _slots = new(particleCapacity);
    private PerProposal<long> _first,
        _second;
    private PerProposal<double> _level;

    // This round's births, in a ring by the child's index.
    private PerProposal<long> _parent;
    private PerProposal<double> _weightLeft;
    private nint _firstNewborn;

    public readonly void Reset(ParticleSet particles) => _slots.Rebuild(particles);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Proposals, double Rate) Propose(ParticleSet particles, ref RandomStream random)
    {
        _firstNewborn = particles.Count;
        int proposals = _slots.Draw(particles, Round.Proposals(particles.Count), ref random, ref _first, ref _level);
        int range = Round.IndexRange(particles, proposals);
        Round.DrawIndices(ref _second, proposals, range, ref random);
        Round.Prefetch(particles, ref _first, ref _second, proposals);
        return (proposals, (1 + kappa) * range * _slots.TotalWeight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPick(nint proposal, in ParticleColumns particles, nint count, out nint first, out nint second)
    {
        first = (nint)_first.At(proposal);
        second = (nint)_second.At(proposal);
        if (_level.At(proposal) >= particles.Weight[first])
        {
            first = HeirOf(first, _level.At(proposal), count);
        }

        // Positive doubles compare as their bits do. Ties go by index, and the sign bits leave one branch to mispredict.
        long lead =
            BitConverter.DoubleToInt64Bits(particles.Weight[first])
            - BitConverter.DoubleToInt64Bits(particles.Weight[second]);
        return ((((first - second) >> 63) - lead) & (second - count)) < 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddBirth(nint child, nint parent, double weightLeft)
    {
        _parent.Set(child & (Round.MostBirths - 1), parent);
        _weightLeft.Set(child & (Round.MostBirths - 1), weightLeft);
    }

    public readonly void Save(BinaryWriter writer) => _slots.Save(writer);

    public readonly void Restore(BinaryReader reader) => _slots.Restore(reader);

    /// <summary>The particle that now holds a level of <paramref name="holder"/>'s weight. A child takes the top part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint HeirOf(nint holder, double level, nint count)
    {
        for (nint child = _firstNewborn; child < count; child++)
        {
            nint birth = child & (Round.MostBirths - 1);
            if (_parent.At(birth) == holder && level >= _weightLeft.At(birth))
            {
                (holder, level) = (child, level - _weightLeft.At(birth));
            }
        }

        return holder;
    }
}
