using Swpm.Core.Solutions;

namespace Swpm.Core.Tests.Solutions;

public class MaxwellRelaxationTests
{
    private static readonly MaxwellianMixture ThreeTemperatures =
        new([new(0.2, new(3, -1, 1), 0.3), new(0.3, new(-1, 2, 0.5), 1), new(0.5, new(0, 0, -1), 2.5)]);

    // The closed forms that Lama, Zweck and Goeckner give for their mixture.
    [Theory]
    [InlineData(0, 5, 6.5, 115)]
    [InlineData(1, 4.081904873, 6.762312894, 117.868297486)]
    [InlineData(3, 3.187303707, 7.017913227, 124.956225780)]
    public void The_general_solution_gives_the_papers_values(double time, double piXX, double hY, double s)
    {
        Moments exact = MaxwellRelaxation.At(Studies.PaperMixture.Moments, time);
        Expect.Close(piXX, exact.MomentumFlux.XX, 1e-9);
        Expect.Close(hY, exact.EnergyFlux.Y, 1e-9);
        Expect.Close(s, exact.RawFourth, 1e-9);
    }

    [Theory]
    [InlineData(null, 1500)]
    [InlineData(1.0, 700)]
    [InlineData(0.0, 1500)]
    [InlineData(3.5, 500)]
    public void Many_particles_follow_the_closed_forms_for_three_temperatures(double? kappa, int ensembles)
    {
        Method method = kappa is null ? new DsmcMethod() : new SwpmMethod { Kappa = kappa.Value };
        var simulation = new Simulation(ThreeTemperatures, 8192, Gas.Maxwell, method);
        Moments[] sample = simulation.MomentsAt(ensembles, time: 2);
        Moments exact = MaxwellRelaxation.At(ThreeTemperatures.Moments, 2), fast = MaxwellRelaxation.At(ThreeTemperatures.Moments, 2.1);

        // Sharp enough to show a collision rate that is 5% off.
        Expect.Mean(exact.Pressure.XY, sample.Select(m => m.Pressure.XY), Math.Abs(fast.Pressure.XY - exact.Pressure.XY), "P_xy");
        Expect.Mean(exact.MomentumFlux.XX, sample.Select(m => m.MomentumFlux.XX), 0.02, "Pi_xx");
        Expect.Mean(exact.MomentumFlux.YZ, sample.Select(m => m.MomentumFlux.YZ), 0.02, "Pi_yz");
        Expect.Mean(exact.EnergyFlux.X, sample.Select(m => m.EnergyFlux.X), 0.1, "h_x");
        Expect.Mean(exact.HeatFlux.Z, sample.Select(m => m.HeatFlux.Z), 0.1, "q_z");
        Expect.Mean(exact.RawFourth, sample.Select(m => m.RawFourth), 0.005 * exact.RawFourth, "s");
    }
}
