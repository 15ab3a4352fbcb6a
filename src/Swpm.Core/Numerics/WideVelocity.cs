using static Swpm.Core.Numerics.Lanes;

namespace Swpm.Core.Numerics;

/// <summary>Four velocities, one vector per component, so that vector code reads like the scalar formula.</summary>
internal readonly record struct WideVelocity(Wide X, Wide Y, Wide Z)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideVelocity(Velocity all)
        : this(All(all.X), All(all.Y), All(all.Z)) { }

    public Velocity this[int lane] => new(X[lane], Y[lane], Z[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVelocity operator +(WideVelocity a, WideVelocity b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVelocity operator -(WideVelocity a, WideVelocity b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVelocity operator *(Wide factor, WideVelocity a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVelocity operator &(WideVelocity a, Wide mask) => new(a.X & mask, a.Y & mask, a.Z & mask);

    /// <summary>The unit vector with the polar cosine <paramref name="z"/>, at a share of a full turn about the z axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVelocity OnSphere(Wide z, Wide turn)
    {
        Wide radius = Vector256.Sqrt(Fma(-z, z, All(1)));
        (Wide cos, Wide sin) = LaneMath.Circle(turn);
        return new(radius * cos, radius * sin, z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wide Dot(WideVelocity other) => Fma(X, other.X, Fma(Y, other.Y, Z * other.Z));

    /// <summary>This + <paramref name="factor"/> × <paramref name="other"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideVelocity Plus(Wide factor, WideVelocity other) =>
        new(Fma(factor, other.X, X), Fma(factor, other.Y, Y), Fma(factor, other.Z, Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Velocity Total() => new(Lanes.Total(X), Lanes.Total(Y), Lanes.Total(Z));
}
