using Swpm.Core.Numerics;
using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>Weighted collisions with null collisions: exponential waits, and no time step.</summary>
/// <remarks>
/// The parts are structs, so the compiler makes one flat loop for each combination. When a bound stops holding, the round's
/// remaining proposals are dropped; the waits have no memory, so that is exact.
/// </remarks>
internal sealed class CollisionProcess<TPairs, TTransfer, TKernel>(
    ParticleSet set,
    TPairs pairs,
    TTransfer transfer,
    TKernel kernel
) : ICollisionProcess
    where TPairs : struct, IPairSelection
    where TTransfer : struct, IWeightTransfer
    where TKernel : struct, IKernel
{
    private PerProposal<double> _waits;

    // Only the deflections that a round uses are drawn again.
    private PerProposal<double> _deflectionX,
        _deflectionY,
        _deflectionZ;
    private int _usedDeflections;

    private TPairs _pairs = pairs;
    private TTransfer _transfer = transfer;
    private TKernel _kernel = kernel;
    private RandomStream _random;
    private nint _nextProposal,
        _roundSize,
        _countLimit;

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
        _transfer.Reset(set);
        _kernel.Reset(set);
    }

    public bool RunRound(double until, int countLimit)
    {
        if (_nextProposal == _roundSize)
        {
            _countLimit = Math.Min(countLimit, set.Count + Round.MostBirths - 1);
            BeginRound();
        }

        Collide(until);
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
        _deflectionX.Save(writer);
        _deflectionY.Save(writer);
        _deflectionZ.Save(writer);
        _random.Save(writer);
        _pairs.Save(writer);
        _transfer.Save(writer);
        _kernel.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        (Time, Collisions, NullCollisions) = (reader.ReadDouble(), reader.ReadInt64(), reader.ReadInt64());
        (_nextProposal, _roundSize, _usedDeflections) = (0, 0, reader.ReadInt32());
        _deflectionX.Restore(reader);
        _deflectionY.Restore(reader);
        _deflectionZ.Restore(reader);
        _random.Restore(reader);
        _pairs.Restore(reader);
        _transfer.Restore(reader);
        _kernel.Restore(reader);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BeginRound()
    {
        (int size, double pairRate) = _pairs.Propose(set, ref _random);
        _transfer.Propose(size, ref _random);
        Wide waitPerLog = Lanes.All(-1 / (pairRate * _kernel.Propose(size, ref _random)));
        RandomStream random = _random;
        for (int proposal = 0; proposal < size; proposal += Lanes.Count)
        {
            _waits.Store(proposal, LaneMath.Log(random.Uniform()) * waitPerLog);
        }

        for (int used = 0; used < _usedDeflections; used += Lanes.Count)
        {
            (Wide x, Wide y, Wide z) = _kernel.DrawDeflections(ref random);
            _deflectionX.Store(used, x);
            _deflectionY.Store(used, y);
            _deflectionZ.Store(used, z);
        }

        _random = random;
        (_nextProposal, _roundSize, _usedDeflections) = (0, size, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collide(double until)
    {
        ParticleColumns particles = set.Columns;
        double time = Time;
        nint proposal = _nextProposal,
            count = set.Count,
            used = _usedDeflections,
            collisions = 0;
        for (; proposal < _roundSize; proposal++)
        {
            double next = time + _waits.At(proposal);
            if (next > until)
            {
                break;
            }

            time = next;
            if (!_pairs.TryPick(proposal, particles, count, out nint first, out nint second))
            {
                continue;
            }

            Velocity a = particles.VelocityAt(first),
                b = particles.VelocityAt(second),
                relative = a - b;
            double speedSquared = relative.LengthSquared;
            if (!_kernel.Accepts(proposal, speedSquared))
            {
                continue;
            }

            Velocity centre = 0.5 * (a + b),
                deflection = new(_deflectionX.At(used), _deflectionY.At(used), _deflectionZ.At(used));
            Velocity half = _kernel.Scatter(relative, 0.5 * Math.Sqrt(speedSquared), deflection);
            used++;
            double weight = _transfer.Take(proposal, particles.Weight[first], particles.Weight[second], centre, half);
            if (!(weight > 0))
            {
                continue;
            }

            collisions++;
            Deflect(particles, first, centre + half, weight, ref count);
            Deflect(particles, second, centre - half, weight, ref count);
            if (!_kernel.Admit(centre, half) || count >= _countLimit)
            {
                _roundSize = proposal + 1;
            }
        }

        Collisions += collisions;
        NullCollisions += proposal - _nextProposal - collisions;
        (Time, _nextProposal, _usedDeflections, set.Count) = (time, proposal, (int)used, (int)count);
    }

    /// <summary>
    /// Moves part of a parent's weight to a new velocity. A parent that is used up gives its place to the child.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Deflect(in ParticleColumns particles, nint parent, Velocity velocity, double weight, ref nint count)
    {
        double left = particles.Weight[parent] - weight;
        nint child = parent;
        if (left > 0)
        {
            child = count++;
            particles.Weight[parent] = left;
            particles.Weight[child] = weight;
            _pairs.AddBirth(child, parent, left);
        }

        particles.SetVelocity(child, velocity);
    }
}
