using static Swpm.Core.Numerics.Lanes;

namespace Swpm.Core.Numerics;

/// <summary>Four velocities, one vector per component, so that vector code reads like the scalar formula.</summary>
internal readonly record struct WideVelocity(Wide X, Wide Y, Wide Z)
{
    [MethodImpl(Inline)]
    public WideVelocity(Velocity all)
        : this(All(all.X), All(all.Y), All(all.Z)) { }

    [MethodImpl(Inline)]
    public WideVelocity(in Velocity a, in Velocity b, in Velocity c, in Velocity d)
        : this(
            Vector256.Create(a.X, b.X, c.X, d.X),
            Vector256.Create(a.Y, b.Y, c.Y, d.Y),
            Vector256.Create(a.Z, b.Z, c.Z, d.Z)
        )
    { }

    public Velocity this[int lane]
    {
        [MethodImpl(Inline)]
        get => new(X[lane], Y[lane], Z[lane]);
    }

    [MethodImpl(Inline)]
    public static WideVelocity Select(Wide mask, WideVelocity a, WideVelocity b) =>
        new(Lanes.Select(mask, a.X, b.X), Lanes.Select(mask, a.Y, b.Y), Lanes.Select(mask, a.Z, b.Z));

    [MethodImpl(Inline)]
    public static WideVelocity operator +(WideVelocity a, WideVelocity b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(Inline)]
    public static WideVelocity operator -(WideVelocity a, WideVelocity b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(Inline)]
    public static WideVelocity operator *(Wide factor, WideVelocity a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    [MethodImpl(Inline)]
    public static WideVelocity operator &(WideVelocity a, Wide mask) => new(a.X & mask, a.Y & mask, a.Z & mask);

    /// <summary>The unit vector with the polar cosine <paramref name="z"/>, at a share of a full turn about the z axis.</summary>
    [MethodImpl(Inline)]
    public static WideVelocity OnSphere(Wide z, Wide turn)
    {
        Wide radius = Vector256.Sqrt(Fma(-z, z, All(1)));
        (Wide cos, Wide sin) = LaneMath.Circle(turn);
        return new(radius * cos, radius * sin, z);
    }

    [MethodImpl(Inline)]
    public Wide Dot(WideVelocity other) => Fma(X, other.X, Fma(Y, other.Y, Z * other.Z));

    /// <summary>This + <paramref name="factor"/> × <paramref name="other"/>.</summary>
    [MethodImpl(Inline)]
    public WideVelocity Plus(Wide factor, WideVelocity other) =>
        new(Fma(factor, other.X, X), Fma(factor, other.Y, Y), Fma(factor, other.Z, Z));

    [MethodImpl(Inline)]
    public Velocity Total() => new(Lanes.Total(X), Lanes.Total(Y), Lanes.Total(Z));
}
