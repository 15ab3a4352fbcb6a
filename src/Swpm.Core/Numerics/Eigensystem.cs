using static Swpm.Core.Numerics.Lanes;

namespace Swpm.Core.Numerics;

/// <summary>Four eigenvalues, each as a share of its tensor's trace, with their unit eigenvectors.</summary>
internal readonly record struct Eigenpairs(Wide Share, WideVelocity Axis);

/// <summary>The eigenproblems of four positive semi-definite 3 × 3 tensors with positive traces.</summary>
/// <remarks>
/// The eigenvalue that stands farthest from the other two has a well-conditioned closed form, and so has its axis; one rotation
/// in the remaining plane gives the rest, as Scherzinger and Dohrmann proposed. That is one long chain of dependent
/// operations, so four cost what one does.
/// </remarks>
internal struct Eigensystem
{
    public Eigenpairs Farthest,
        Larger,
        Smaller;

    /// <summary>The axis of the largest eigenvalue.</summary>
    public readonly WideVelocity PrincipalAxis
    {
        [MethodImpl(Inline)]
        get => WideVelocity.Select(Vector256.GreaterThan(Farthest.Share, Larger.Share), Farthest.Axis, Larger.Axis);
    }

    [MethodImpl(Hot)]
    public static void Solve(in WideTensor tensor, out Eigensystem system)
    {
        WideTensor unit = All(1) / tensor.Trace * tensor;
        FindFarthest(unit, out system.Farthest);
        FindAcross(unit, system.Farthest.Axis, out system.Larger, out system.Smaller);
    }

    [MethodImpl(Hot)]
    private static void FindFarthest(in WideTensor unit, out Eigenpairs farthest)
    {
        // The nudge gives an isotropic tensor an axis, and is within the rounding of any other.
        Wide xx = unit.XX - All(1.0 / 3),
            yy = unit.YY - All(1.0 / 3);
        xx += WithSignOf(All(1e-17), xx);
        Wide zz = -xx - yy,
            across = unit.XY * unit.XY + unit.XZ * unit.XZ + unit.YZ * unit.YZ;
        Wide size = Vector256.Sqrt(Fma(xx * xx + yy * yy + zz * zz, All(1.0 / 6), across * (1.0 / 3)));

        // In units of the size, the eigenvalues solve μ³ − 3μ = det. The farthest has the sign of det, and lies from √3 to 2.
        WideTensor deviator = All(1) / size * new WideTensor(xx, yy, zz, unit.XY, unit.XZ, unit.YZ),
            cofactors = deviator.Adjugate();
        Wide determinant = Fma(deviator.XX, cofactors.XX, Fma(deviator.XY, cofactors.XY, deviator.XZ * cofactors.XZ)),
            positive = Vector256.Abs(determinant);
        Wide root = Fma(positive, Fma(positive, All(-0.013), All(0.16)), All(1.7321));
        for (int newton = 0; newton < 3; newton++)
        {
            root = Fma(root * root, root + root, positive) / Fma(root * 3, root, All(-3));
        }

        // The adjugate of the shifted tensor is a positive multiple of e eᵀ.
        WideTensor outer = deviator.Shifted(WithSignOf(root, determinant)).Adjugate();
        WideVelocity axis = WideVelocity.Select(
            Vector256.GreaterThanOrEqual(outer.XX, Vector256.MaxNative(outer.YY, outer.ZZ)),
            new(outer.XX, outer.XY, outer.XZ),
            WideVelocity.Select(
                Vector256.GreaterThanOrEqual(outer.YY, outer.ZZ),
                new(outer.XY, outer.YY, outer.YZ),
                new(outer.XZ, outer.YZ, outer.ZZ)
            )
        );
        axis = All(1) / Vector256.Sqrt(axis.Dot(axis)) * axis;
        farthest = new(axis.Dot(unit * axis), axis);
    }

    /// <summary>The two eigenpairs in the plane normal to a unit eigenvector.</summary>
    [MethodImpl(Hot)]
    private static void FindAcross(in WideTensor unit, in WideVelocity axis, out Eigenpairs larger, out Eigenpairs smaller)
    {
        // The images of x and y under the reflection that takes z onto the axis's line.
        var mirror = new WideVelocity(axis.X, axis.Y, axis.Z + WithSignOf(All(1), axis.Z));
        Wide scale = All(1) / Vector256.Abs(mirror.Z);
        WideVelocity u = new WideVelocity(All(1), default, default) - scale * mirror.X * mirror,
            v = new WideVelocity(default, All(1), default) - scale * mirror.Y * mirror,
            image = unit * u;
        Wide uu = u.Dot(image),
            uv = v.Dot(image),
            vv = v.Dot(unit * v);
        Wide half = (uu - vv) * 0.5,
            radius = Vector256.Sqrt(half * half + uv * uv),
            mean = (uu + vv) * 0.5;

        // The rotation by less than 45° that clears uv. The small term settles the case of two equal eigenvalues.
        Wide adjacent = Vector256.Abs(half) + radius + All(1e-100),
            opposite = WithSignOf(All(1), half) * uv,
            norm = All(1) / Vector256.Sqrt(adjacent * adjacent + opposite * opposite);
        WideVelocity nearU = norm * (adjacent * u + opposite * v),
            nearV = norm * (adjacent * v - opposite * u);
        Wide isVLarger = Vector256.LessThan(half.AsInt64(), default).AsDouble();
        larger = new(mean + radius, WideVelocity.Select(isVLarger, nearV, nearU));
        smaller = new(mean - radius, WideVelocity.Select(isVLarger, nearU, nearV));
    }
}
