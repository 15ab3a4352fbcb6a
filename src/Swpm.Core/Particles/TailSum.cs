using Swpm.Core.Numerics;

namespace Swpm.Core.Particles;

/// <summary>The weight of the particles beyond a speed.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct TailSum(double speed) : IParticleSum
{
    private readonly Wide _speedSquared = Lanes.All(speed * speed);
    private Wide _weight;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Of(ParticleRange particles, Velocity centre, double speed) =>
        Lanes.Total(particles.Sum(centre, new TailSum(speed))._weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Wide weight, WideVelocity offset) =>
        _weight += weight & Vector256.GreaterThan(offset.Dot(offset), _speedSquared);
}
