using Swpm.Core.Numerics;
using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>Weighted collisions with null collisions: exponential waits, and no time step.</summary>
/// <remarks>
/// The parts are structs, so the compiler makes one flat loop for each combination. When a bound stops holding, the round's
/// remaining proposals are dropped; the waits have no memory, so that is exact.
/// </remarks>
internal sealed class CollisionProcess<TPairs, TTransfer, TKernel>(ParticleSet set, TPairs pairs, TTransfer transfer, TKernel kernel)
    : ICollisionProcess
    where TPairs : struct, IPairSelection
    where TTransfer : struct, IWeightTransfer
    where TKernel : struct, IKernel
{
    private readonly ParticleColumns _particles = set.Columns;
    private readonly Buffer<double> _waits = new(Round.MostProposals);

    // Only the deflections that a round uses are drawn again.
    private readonly ParticleSet _deflections = new(Round.MostProposals) { Count = Round.MostProposals };
    private int _usedDeflections;

    private TPairs _pairs = pairs;
    private TKernel _kernel = kernel;
    private RandomStream _random;
    private int _nextProposal, _roundSize;

    public double Time { get; private set; }

    public long Collisions { get; private set; }

    public long NullCollisions { get; private set; }

    public void Start(RandomStream random)
    {
        _random = random;
        (Time, Collisions, NullCollisions) = (0, 0, 0);
        (_nextProposal, _roundSize, _usedDeflections) = (0, 0, Round.MostProposals);
        ParticlesChanged();
    }

    public void ParticlesChanged()
    {
        _pairs.Reset(set);
        _kernel.Reset(set);
    }

    public bool RunRound(double until, int countLimit)
    {
        if (_nextProposal == _roundSize)
        {
            BeginRound();
        }

        Collide(until, countLimit);
        return _nextProposal == _roundSize;
    }

    public void Save(BinaryWriter writer)
    {
        if (_nextProposal != _roundSize)
        {
            throw new InvalidOperationException("A collision process can be saved only between rounds.");
        }

        writer.Write(Time);
        writer.Write(Collisions);
        writer.Write(NullCollisions);
        writer.Write(_usedDeflections);
        _deflections.Save(writer);
        _random.Save(writer);
        _pairs.Save(writer);
        _kernel.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        (Time, Collisions, NullCollisions) = (reader.ReadDouble(), reader.ReadInt64(), reader.ReadInt64());
        (_nextProposal, _roundSize, _usedDeflections) = (0, 0, reader.ReadInt32());
        _deflections.Restore(reader);
        _random.Restore(reader);
        _pairs.Restore(reader);
        _kernel.Restore(reader);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BeginRound()
    {
        int size = Round.Proposals(set.Count);
        double rate = _pairs.Propose(set, size, ref _random) * _kernel.Propose(size, ref _random);
        Wide waitPerLog = Lanes.All(-1 / rate);
        RandomStream random = _random;
        for (int proposal = 0; proposal < size; proposal += Lanes.Count)
        {
            _waits.Store(proposal, LaneMath.Log(random.Uniform()) * waitPerLog);
        }

        for (int used = 0; used < _usedDeflections; used += Lanes.Count)
        {
            _deflections.Columns.Store(used, _kernel.DrawDeflections(ref random), default);
        }

        _random = random;
        (_nextProposal, _roundSize, _usedDeflections) = (0, size, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collide(double until, int countLimit)
    {
        double time = Time;
        nint proposal = _nextProposal, count = set.Count, used = _usedDeflections;
        while (proposal < _roundSize && time + _waits[proposal] <= until)
        {
            nint current = proposal++;
            time += _waits[current];
            if (!_pairs.TryPick(current, _particles, count, out nint first, out nint second))
            {
                continue;
            }

            Velocity a = _particles.VelocityAt(first), b = _particles.VelocityAt(second), relative = a - b;
            double speedSquared = relative.LengthSquared;
            double weight = transfer.Of(_particles.Weight[first], _particles.Weight[second]);
            if (!_kernel.Accepts(current, speedSquared) || weight == 0)
            {
                continue;
            }

            Velocity centre = 0.5 * (a + b);
            Velocity half = 0.5 * _kernel.Scatter(relative, Math.Sqrt(speedSquared), _deflections.Columns.VelocityAt(used++));
            count = Deflect(first, new(centre + half, weight), count);
            count = Deflect(second, new(centre - half, weight), count);
            if (!(_kernel.Admit(centre + half) & _kernel.Admit(centre - half)) || !_pairs.CoversAllPairs || count >= countLimit)
            {
                _roundSize = (int)proposal;
            }
        }

        Collisions += used - _usedDeflections;
        NullCollisions += proposal - _nextProposal - (used - _usedDeflections);
        (Time, _nextProposal, _usedDeflections, set.Count) = (time, (int)proposal, (int)used, (int)count);
    }

    /// <summary>Moves part of a parent's weight to a new velocity, and returns the new count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint Deflect(nint parent, Particle child, nint count)
    {
        double left = _particles.Weight[parent] - child.Weight;
        if (left <= 0)
        {
            _particles.SetVelocity(parent, child.Velocity);
            return count;
        }

        _particles.Weight[parent] = left;
        _particles[count] = child;
        _pairs.AddBirth(count, child.Weight);
        return count + 1;
    }
}
