using Swpm.Core.Numerics;
using static Swpm.Core.Numerics.Lanes;

namespace Swpm.Core.Particles;

/// <summary>Something summed over particles, four at a time.</summary>
internal interface IParticleSum
{
    /// <summary>Takes in four particles, with c as the offset from a centre. Lanes past the last particle hold zeros.</summary>
    void Add(Wide weight, WideVelocity offset);
}

/// <summary>Two sums in one pass.</summary>
internal struct Both<TA, TB> : IParticleSum
    where TA : struct, IParticleSum
    where TB : struct, IParticleSum
{
    public TA A;
    public TB B;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Wide weight, WideVelocity offset)
    {
        A.Add(weight, offset);
        B.Add(weight, offset);
    }
}

/// <summary>Σg and Σg c.</summary>
internal struct FirstSums : IParticleSum
{
    public Wide Weight;
    public WideVelocity First;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Wide weight, WideVelocity offset)
    {
        Weight += weight;
        First = First.Plus(weight, offset);
    }
}

/// <summary>Σg c cᵀ.</summary>
internal struct SecondSums : IParticleSum
{
    private Wide _xx,
        _yy,
        _zz,
        _xy,
        _xz,
        _yz;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Wide weight, WideVelocity offset)
    {
        // One product at a time, which keeps the fewest registers alive.
        Wide flow = weight * offset.X;
        _xx = Fma(flow, offset.X, _xx);
        _xy = Fma(flow, offset.Y, _xy);
        _xz = Fma(flow, offset.Z, _xz);
        flow = weight * offset.Y;
        _yy = Fma(flow, offset.Y, _yy);
        _yz = Fma(flow, offset.Z, _yz);
        _zz = Fma(weight * offset.Z, offset.Z, _zz);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly SymmetricTensor Tensor() => new(Total(_xx), Total(_yy), Total(_zz), Total(_xy), Total(_xz), Total(_yz));
}

/// <summary>Σg c |c|² and Σg |c|⁴.</summary>
internal struct HigherSums : IParticleSum
{
    public WideVelocity Third;
    public Wide Fourth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Wide weight, WideVelocity offset)
    {
        Wide square = offset.Dot(offset),
            energy = weight * square;
        Fourth = Fma(energy, square, Fourth);
        Third = Third.Plus(energy, offset);
    }
}
