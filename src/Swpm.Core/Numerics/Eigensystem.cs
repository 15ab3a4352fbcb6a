namespace Swpm.Core.Numerics;

/// <summary>An eigenvalue and its unit eigenvector.</summary>
internal readonly record struct Eigenpair(double Value, Velocity Axis);

/// <summary>The eigenproblem of a positive semi-definite 3 × 3 tensor with a positive trace.</summary>
/// <remarks>
/// The eigenvalue that stands farthest from the other two has a well-conditioned closed form, and so has its axis; one rotation
/// in the remaining plane gives the rest, as Scherzinger and Dohrmann proposed.
/// </remarks>
internal static class Eigensystem
{
    /// <summary>A vector along the axis of the largest eigenvalue, of no particular length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Velocity PrincipalAxis(in SymmetricTensor tensor)
    {
        SymmetricTensor unit = 1 / tensor.Trace * tensor;
        (Velocity axis, bool isLargest) = FarthestAxis(unit);
        return isLargest ? axis : AcrossAxis(unit, 1 / axis.Length * axis).Larger.Axis;
    }

    /// <summary>All three eigenpairs, in no order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Decompose(in SymmetricTensor tensor, Span<Eigenpair> pairs)
    {
        SymmetricTensor unit = 1 / tensor.Trace * tensor;
        Velocity axis = FarthestAxis(unit).Axis;
        axis = 1 / axis.Length * axis;
        (Eigenpair larger, Eigenpair smaller) = AcrossAxis(unit, axis);
        pairs[0] = new(axis.Dot(tensor * axis), axis);
        pairs[1] = larger with { Value = tensor.Trace * larger.Value };
        pairs[2] = smaller with { Value = tensor.Trace * smaller.Value };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Velocity Axis, bool IsLargest) FarthestAxis(in SymmetricTensor unit)
    {
        SymmetricTensor deviator = unit - SymmetricTensor.Isotropic(unit.Trace * (1.0 / 3));
        double size = Math.Sqrt(deviator.SquaredNorm * (1.0 / 6));
        if (size < 1e-15)
        {
            return (new(1, 0, 0), true);
        }

        // In units of the size, the eigenvalues solve μ³ − 3μ = det. The farthest has the sign of det, and lies from √3 to 2.
        deviator = 1 / size * deviator;
        double determinant = deviator.RowX.Dot(deviator.Adjugate().RowX),
            positive = Math.Abs(determinant);
        double root = 1.7321 + positive * (0.16 - 0.013 * positive);
        for (int newton = 0; newton < 3; newton++)
        {
            root = (2 * root * root * root + positive) / (3 * root * root - 3);
        }

        // The adjugate of the shifted tensor is a positive multiple of e eᵀ.
        SymmetricTensor outer = (deviator - SymmetricTensor.Isotropic(Math.CopySign(root, determinant))).Adjugate();
        return (
            outer.XX >= outer.YY && outer.XX >= outer.ZZ ? outer.RowX
            : outer.YY >= outer.ZZ ? outer.RowY
            : outer.RowZ,
            determinant > 0
        );
    }

    /// <summary>The two eigenpairs in the plane normal to a unit eigenvector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Eigenpair Larger, Eigenpair Smaller) AcrossAxis(in SymmetricTensor unit, Velocity axis)
    {
        // The images of x and y under the reflection that takes z onto the axis's line.
        Velocity mirror = axis with { Z = axis.Z + Math.CopySign(1, axis.Z) };
        double scale = 1 / Math.Abs(mirror.Z);
        Velocity u = new Velocity(1, 0, 0) - scale * mirror.X * mirror,
            v = new Velocity(0, 1, 0) - scale * mirror.Y * mirror;

        Velocity image = unit * u;
        double uu = u.Dot(image),
            uv = v.Dot(image),
            vv = v.Dot(unit * v);
        double half = 0.5 * (uu - vv),
            radius = Math.Sqrt(half * half + uv * uv),
            mean = 0.5 * (uu + vv);

        // The rotation by less than 45° that clears uv. The small term settles the case of two equal eigenvalues.
        double adjacent = Math.Abs(half) + radius + 1e-100,
            opposite = Math.CopySign(1, half) * uv;
        double norm = 1 / Math.Sqrt(adjacent * adjacent + opposite * opposite);
        Velocity nearU = norm * (adjacent * u + opposite * v),
            nearV = norm * (adjacent * v - opposite * u);
        return double.IsNegative(half)
            ? (new(mean + radius, nearV), new(mean - radius, nearU))
            : (new(mean + radius, nearU), new(mean - radius, nearV));
    }
}
