namespace Swpm.Core.Tests;

internal static class Studies
{
    /// <summary>The mixture of Lama, Zweck and Goeckner.</summary>
    public static MaxwellianMixture PaperMixture { get; } = new(PaperComponents);

    public static MaxwellianMixture StratifiedPaperMixture { get; } =
        new(PaperComponents) { Sampling = SamplingKind.Stratified };

    private static Maxwellian[] PaperComponents => [new(0.5, new(-2, 2, 0), 1), new(0.5, new(2, 0, 0), 1)];

    /// <summary>Soft spheres whose density makes the mean collision time 1 at kT/m = 1.</summary>
    public static VssGas UnitGas(double omega, double alpha)
    {
        Species species = Species.Argon with { Omega = omega, Alpha = alpha };
        return new(species, 1 / new VssGas(species, 1).CollisionFrequency(temperature: 1));
    }

    public static ReductionScheme Scheme(string name) => ReductionScheme.All.Single(scheme => scheme.Name == name);

    /// <summary>One observation of each of several ensembles at the given time.</summary>
    public static T[] Observe<T>(
        this Simulation simulation,
        int ensembles,
        double time,
        Func<Simulation, T> observe,
        long seed = 1
    ) =>
        [
            .. Enumerable
                .Range(0, ensembles)
                .Select(ensemble =>
                {
                    simulation.Start(seed, ensemble);
                    simulation.AdvanceTo(time);
                    return observe(simulation);
                }),
        ];

    public static Moments[] MomentsAt(this Simulation simulation, int ensembles, double time) =>
        simulation.Observe(ensembles, time, reached => reached.MeasureMoments());
}
