using static Swpm.Core.Numerics.Lanes;

namespace Swpm.Core.Numerics;

/// <summary>Four symmetric tensors, one vector per element.</summary>
internal readonly record struct WideTensor(Wide XX, Wide YY, Wide ZZ, Wide XY, Wide XZ, Wide YZ)
{
    [MethodImpl(Inline)]
    public WideTensor(in SymmetricTensor a, in SymmetricTensor b, in SymmetricTensor c, in SymmetricTensor d)
        : this(
            Vector256.Create(a.XX, b.XX, c.XX, d.XX),
            Vector256.Create(a.YY, b.YY, c.YY, d.YY),
            Vector256.Create(a.ZZ, b.ZZ, c.ZZ, d.ZZ),
            Vector256.Create(a.XY, b.XY, c.XY, d.XY),
            Vector256.Create(a.XZ, b.XZ, c.XZ, d.XZ),
            Vector256.Create(a.YZ, b.YZ, c.YZ, d.YZ)
        )
    { }

    public Wide Trace
    {
        [MethodImpl(Inline)]
        get => XX + YY + ZZ;
    }

    [MethodImpl(Inline)]
    public static WideTensor operator *(Wide factor, in WideTensor a) =>
        new(factor * a.XX, factor * a.YY, factor * a.ZZ, factor * a.XY, factor * a.XZ, factor * a.YZ);

    [MethodImpl(Inline)]
    public static WideVelocity operator *(in WideTensor a, in WideVelocity v) =>
        new(
            Fma(a.XX, v.X, Fma(a.XY, v.Y, a.XZ * v.Z)),
            Fma(a.XY, v.X, Fma(a.YY, v.Y, a.YZ * v.Z)),
            Fma(a.XZ, v.X, Fma(a.YZ, v.Y, a.ZZ * v.Z))
        );

    /// <summary>The tensor less a multiple of the identity.</summary>
    [MethodImpl(Inline)]
    public WideTensor Shifted(Wide amount) => new(XX - amount, YY - amount, ZZ - amount, XY, XZ, YZ);

    [MethodImpl(Inline)]
    public WideTensor Adjugate() =>
        new(
            YY * ZZ - YZ * YZ,
            XX * ZZ - XZ * XZ,
            XX * YY - XY * XY,
            XZ * YZ - XY * ZZ,
            XY * YZ - XZ * YY,
            XY * XZ - XX * YZ
        );
}
