using Swpm.Core.Numerics;

namespace Swpm.Core.Particles;

/// <summary>Room for particles, one array per component.</summary>
internal readonly struct ParticleColumns(int capacity)
{
    public const int BytesPerParticle = 4 * sizeof(double);

    /// <summary>About how many fit a second-level cache.</summary>
    public const int CachedParticles = 12_000;

    public readonly Buffer<double> Weight = new(capacity),
        X = new(capacity),
        Y = new(capacity),
        Z = new(capacity);

    public Particle this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(VelocityAt(index), Weight[index]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            SetVelocity(index, value.Velocity);
            Weight[index] = value.Weight;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Velocity VelocityAt(nint index) => new(X[index], Y[index], Z[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetVelocity(nint index, Velocity velocity)
    {
        X[index] = velocity.X;
        Y[index] = velocity.Y;
        Z[index] = velocity.Z;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideVelocity LoadVelocities(nint index) => new(X.Load(index), Y.Load(index), Z.Load(index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(nint index, WideVelocity velocities, Wide weights)
    {
        X.Store(index, velocities.X);
        Y.Store(index, velocities.Y);
        Z.Store(index, velocities.Z);
        Weight.Store(index, weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Swap(nint first, nint second)
    {
        Weight.Swap(first, second);
        X.Swap(first, second);
        Y.Swap(first, second);
        Z.Swap(first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(nint index)
    {
        Weight.Prefetch(index);
        X.Prefetch(index);
        Y.Prefetch(index);
        Z.Prefetch(index);
    }
}
