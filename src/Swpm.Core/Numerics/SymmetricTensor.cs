namespace Swpm.Core;

/// <summary>A symmetric 3 × 3 tensor, such as the pressure.</summary>
/// <param name="XX">The first diagonal element.</param>
/// <param name="YY">The second diagonal element.</param>
/// <param name="ZZ">The third diagonal element.</param>
/// <param name="XY">The element of rows and columns 1 and 2.</param>
/// <param name="XZ">The element of rows and columns 1 and 3.</param>
/// <param name="YZ">The element of rows and columns 2 and 3.</param>
public readonly record struct SymmetricTensor(double XX, double YY, double ZZ, double XY, double XZ, double YZ)
{
    /// <summary>The sum of the diagonal.</summary>
    public double Trace => XX + YY + ZZ;

    /// <summary>The sum.</summary>
    [MethodImpl(Inline)]
    public static SymmetricTensor operator +(SymmetricTensor a, SymmetricTensor b) =>
        new(a.XX + b.XX, a.YY + b.YY, a.ZZ + b.ZZ, a.XY + b.XY, a.XZ + b.XZ, a.YZ + b.YZ);

    /// <summary>The difference.</summary>
    [MethodImpl(Inline)]
    public static SymmetricTensor operator -(SymmetricTensor a, SymmetricTensor b) =>
        new(a.XX - b.XX, a.YY - b.YY, a.ZZ - b.ZZ, a.XY - b.XY, a.XZ - b.XZ, a.YZ - b.YZ);

    /// <summary>The multiple.</summary>
    [MethodImpl(Inline)]
    public static SymmetricTensor operator *(double factor, SymmetricTensor a) =>
        new(factor * a.XX, factor * a.YY, factor * a.ZZ, factor * a.XY, factor * a.XZ, factor * a.YZ);

    /// <summary>The tensor applied to a vector.</summary>
    [MethodImpl(Inline)]
    public static Velocity operator *(SymmetricTensor a, Velocity v) => new(a.RowX.Dot(v), a.RowY.Dot(v), a.RowZ.Dot(v));

    /// <summary>The sum of the squares of all nine elements.</summary>
    internal double SquaredNorm => RowX.LengthSquared + RowY.LengthSquared + RowZ.LengthSquared;

    internal Velocity RowX => new(XX, XY, XZ);

    internal Velocity RowY => new(XY, YY, YZ);

    internal Velocity RowZ => new(XZ, YZ, ZZ);

    internal static SymmetricTensor Isotropic(double diagonal) => new(diagonal, diagonal, diagonal, 0, 0, 0);

    /// <summary>v vᵀ.</summary>
    [MethodImpl(Inline)]
    internal static SymmetricTensor Outer(Velocity v) =>
        new(v.X * v.X, v.Y * v.Y, v.Z * v.Z, v.X * v.Y, v.X * v.Z, v.Y * v.Z);
}
