namespace Swpm.Core.Collisions;

/// <summary>The weight γ that a collision takes from each partner.</summary>
/// <remarks>The Boltzmann equation holds when the pair's rate is gᵢ gⱼ b/γ, so each transfer goes with one pair selection.</remarks>
internal interface IWeightTransfer
{
    double Of(double first, double second);
}

/// <summary>The paper's γ = min(gᵢ, gⱼ)/(1 + κ). It goes with <see cref="WeightedPairs"/>, whose second is the lighter.</summary>
internal readonly struct LighterShare(double kappa) : IWeightTransfer
{
    private readonly double _share = 1 / (1 + kappa);

    public double Of(double first, double second) => _share * second;
}

/// <summary>The whole of two equal weights, as in DSMC. It goes with <see cref="UniformPairs"/>.</summary>
internal readonly struct WholeWeight : IWeightTransfer
{
    public double Of(double first, double second) => second;
}
