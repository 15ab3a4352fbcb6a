using Swpm.Core.Numerics;
using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>Variable soft spheres: b(u) = factor × u^(2 − 2ω), and cos χ = 2 r^(1/α) − 1.</summary>
/// <remarks>
/// No relative speed exceeds twice the largest distance from the drift, which is kept up to date at every collision.
/// </remarks>
internal struct VssKernel(double factor, double omega, double alpha) : IKernel
{
    // A proposal is accepted if u² is above its entry here, which takes the power out of the collision loop.
    private PerProposal<double> _leastSpeedSquared;
    private Velocity _drift;
    private double _reachSquared;

    public void Reset(ParticleSet particles)
    {
        _drift = MomentSums.AboutOrigin(particles.All).Offset;
        _reachSquared = Reach.Of(particles.All, _drift);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Propose(int proposals, ref RandomStream random)
    {
        double boundSquared = 4 * _reachSquared * (1 + 1e-9);
        RandomStream stream = random;
        for (int proposal = 0; proposal < proposals; proposal += Lanes.Count)
        {
            _leastSpeedSquared.Store(
                proposal,
                omega == 1 ? Lanes.All(-1) : LaneMath.Pow(stream.Uniform(), 1 / (1 - omega)) * boundSquared
            );
        }

        random = stream;
        return omega == 1 ? factor
            : boundSquared < 1e-300 ? 0
            : factor * LaneMath.Pow(Lanes.All(boundSquared), 1 - omega)[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts(nint proposal, double speedSquared) => speedSquared > _leastSpeedSquared.At(proposal);

    /// <summary>New directions for a relative velocity along z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly WideVelocity DrawDeflections(ref RandomStream random)
    {
        Wide power = Vector256.MinNative(LaneMath.Pow(random.Uniform(), 1 / alpha), Lanes.All(1));
        return WideVelocity.OnSphere(Lanes.Fma(power, Lanes.All(2), Lanes.All(-1)), random.Uniform());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Velocity Scatter(Velocity relative, double halfSpeed, Velocity deflection)
    {
        // A reflection takes z onto the line of the relative velocity. The small term covers equal velocities.
        double signedHalf = Math.CopySign(halfSpeed, relative.Z);
        Velocity mirror = relative with { Z = relative.Z + 2 * signedHalf };
        return mirror.Dot(deflection) / (2 * mirror.Z + Math.CopySign(1e-300, relative.Z)) * mirror
            - signedHalf * deflection;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admit(Velocity centre, Velocity half)
    {
        double farther = (centre - _drift).FartherSquared(half);
        if (farther <= _reachSquared)
        {
            return true;
        }

        _reachSquared = farther;
        return false;
    }

    public readonly void Save(BinaryWriter writer)
    {
        _drift.Save(writer);
        writer.Write(_reachSquared);
    }

    public void Restore(BinaryReader reader) => (_drift, _reachSquared) = (Velocity.Restore(reader), reader.ReadDouble());

    /// <summary>The largest |c|².</summary>
    private struct Reach : IParticleSum
    {
        private Wide _largest;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static double Of(ParticleRange particles, Velocity drift) =>
            -Lanes.Least(-particles.Sum<Reach>(drift)._largest);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Wide weight, WideVelocity offset) => _largest = Vector256.MaxNative(_largest, offset.Dot(offset));
    }
}
