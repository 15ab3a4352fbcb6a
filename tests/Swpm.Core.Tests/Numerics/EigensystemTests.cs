using MathNet.Numerics.LinearAlgebra;
using Swpm.Core.Numerics;

namespace Swpm.Core.Tests.Numerics;

public class EigensystemTests
{
    /// <summary>Tensors of rank 1 to 3, with eigenvalues up to 20 decades apart or equal, at any overall size.</summary>
    private static IEnumerable<SymmetricTensor> Tensors()
    {
        var random = new Random(5);
        yield return SymmetricTensor.Isotropic(2);
        yield return new(0, 0, 3, 0, 0, 0);
        yield return new(1, 1, 1, 1, 1, 1);
        for (int sample = 0; sample < 5000; sample++)
        {
            SymmetricTensor tensor = SymmetricTensor.Isotropic(sample % 5 == 0 ? 1 : 0);
            for (int rank = random.Next(3); rank >= 0; rank--)
            {
                tensor +=
                    Math.Pow(10, sample % 2 * -20 * random.NextDouble()) * SymmetricTensor.Outer(random.NextVelocity());
            }

            yield return Math.Pow(10, random.Next(-100, 100)) * tensor;
        }
    }

    /// <summary>In lane 2, among lanes that have no solution.</summary>
    private static Eigensystem Solve(SymmetricTensor tensor)
    {
        Eigensystem.Solve(new(default, SymmetricTensor.Isotropic(double.NaN), tensor, default), out Eigensystem system);
        return system;
    }

    private static double[] ReferenceValues(SymmetricTensor tensor)
    {
        var (xx, yy, zz, xy, xz, yz) = 1 / tensor.Trace * tensor;
        var matrix = Matrix<double>.Build.DenseOfRowMajor(3, 3, [xx, xy, xz, xy, yy, yz, xz, yz, zz]);
        return [.. matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real * tensor.Trace).Order()];
    }

    [Fact]
    public void Decomposition_has_the_reference_eigenvalues_and_rebuilds_the_tensor()
    {
        foreach (SymmetricTensor tensor in Tensors())
        {
            Eigensystem system = Solve(tensor);
            (double Value, Velocity Axis)[] pairs =
            [
                .. new[] { system.Farthest, system.Larger, system.Smaller }.Select(pair =>
                    (pair.Share[2] * tensor.Trace, pair.Axis[2])
                ),
            ];
            foreach (var (expected, actual) in ReferenceValues(tensor).Zip(pairs.Select(pair => pair.Value).Order()))
            {
                Expect.Close(expected, actual, 1e-14 * tensor.Trace);
            }

            SymmetricTensor rest = pairs.Aggregate(tensor, (left, pair) =>
                left - pair.Value * SymmetricTensor.Outer(pair.Axis)
            );
            Assert.InRange(Math.Sqrt((1 / tensor.Trace * rest).SquaredNorm), 0, 1e-14);
        }
    }

    [Fact]
    public void The_principal_axis_carries_the_largest_eigenvalue()
    {
        foreach (SymmetricTensor tensor in Tensors())
        {
            Velocity axis = Solve(tensor).PrincipalAxis[2];
            double[] values = ReferenceValues(tensor);
            Expect.Close(values[2], axis.Dot(tensor * axis) / axis.LengthSquared, 1e-14 * values[2]);
        }
    }
}
