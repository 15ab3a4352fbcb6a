namespace Swpm.Core.Numerics;

/// <summary>An eigenvalue and its unit eigenvector.</summary>
internal readonly record struct Eigenpair(double Value, Velocity Axis);

/// <summary>The eigenproblem of a positive semi-definite 3 × 3 tensor with a positive trace.</summary>
internal static class Eigensystem
{
    /// <summary>A vector along the axis of the largest eigenvalue, of no particular length.</summary>
    /// <remarks>
    /// Eight squarings leave the next axis with the 256th power of the eigenvalues' ratio: under 1% once they differ by 2%.
    /// Closer than that, either axis splits a group equally well.
    /// </remarks>
    public static Velocity PrincipalAxis(in SymmetricTensor tensor)
    {
        SymmetricTensor power = 1 / tensor.Trace * tensor;
        for (int squaring = 0; squaring < 8; squaring++)
        {
            power = power.Squared();
        }

        Velocity row = power.XX >= Math.Max(power.YY, power.ZZ) ? power.RowX : power.YY >= power.ZZ ? power.RowY : power.RowZ;
        return 1 / power.Trace * row;
    }

    /// <summary>All three eigenpairs, in no order, by cyclic Jacobi rotations.</summary>
    public static void Decompose(in SymmetricTensor tensor, Span<Eigenpair> pairs)
    {
        double trace = tensor.Trace;
        var (xx, yy, zz, xy, xz, yz) = 1 / trace * tensor;
        Velocity x = new(1, 0, 0), y = new(0, 1, 0), z = new(0, 0, 1);
        for (int rotation = 0; rotation < 60 && Math.Abs(xy) + Math.Abs(xz) + Math.Abs(yz) > 1e-16; rotation++)
        {
            if (Math.Abs(xy) > 1e-17)
            {
                // The smaller of the two angles that clear xy. This form has half the serial divisions of the usual one.
                double half = 0.5 * (yy - xx);
                double radius = Math.Sqrt(half * half + xy * xy);
                double adjacent = Math.Abs(half) + radius, opposite = Math.CopySign(1, half) * xy;
                double scale = 1 / Math.Sqrt(2 * radius * adjacent);
                double cos = scale * adjacent, sin = scale * opposite, shift = opposite / adjacent * xy;
                (xx, yy, xy) = (xx - shift, yy + shift, 0);
                (xz, yz) = (cos * xz - sin * yz, sin * xz + cos * yz);
                (x, y) = (cos * x - sin * y, sin * x + cos * y);
            }

            // Rename the axes, so that the next element to clear is again called xy.
            (xx, yy, zz, xy, yz, xz) = (yy, zz, xx, yz, xz, xy);
            (x, y, z) = (y, z, x);
        }

        pairs[0] = new(trace * xx, x);
        pairs[1] = new(trace * yy, y);
        pairs[2] = new(trace * zz, z);
    }
}
