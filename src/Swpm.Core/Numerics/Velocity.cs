namespace Swpm.Core;

/// <summary>A velocity, or another vector of velocity space such as a heat flux.</summary>
/// <param name="X">The first component.</param>
/// <param name="Y">The second component.</param>
/// <param name="Z">The third component.</param>
public readonly record struct Velocity(double X, double Y, double Z)
{
    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(LengthSquared);

    internal double LengthSquared => Dot(this);

    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    /// <summary>The sum.</summary>
    [MethodImpl(Inline)]
    public static Velocity operator +(Velocity a, Velocity b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    [MethodImpl(Inline)]
    public static Velocity operator -(Velocity a, Velocity b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The multiple.</summary>
    [MethodImpl(Inline)]
    public static Velocity operator *(double factor, Velocity a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>The scalar product.</summary>
    [MethodImpl(Inline)]
    public double Dot(Velocity other) => Math.FusedMultiplyAdd(X, other.X, Math.FusedMultiplyAdd(Y, other.Y, Z * other.Z));

    /// <summary>The larger of |this ± <paramref name="half"/>|².</summary>
    [MethodImpl(Inline)]
    internal double FartherSquared(Velocity half) => LengthSquared + half.LengthSquared + 2 * Math.Abs(Dot(half));

    /// <summary>The three components in brackets.</summary>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");
}
