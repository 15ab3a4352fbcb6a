namespace Swpm.Core.Collisions;

/// <summary>The weight γ that a collision takes from each partner.</summary>
/// <remarks>The Boltzmann equation holds when the pair's rate is gᵢ gⱼ b/γ, so each transfer goes with one pair selection.</remarks>
internal interface IWeightTransfer
{
    /// <returns>False if the weight is too small for a double.</returns>
    bool TryTake(double first, double second, out double weight);
}

/// <summary>The paper's γ = min(gᵢ, gⱼ)/(1 + κ). It goes with <see cref="WeightedPairs"/>, whose second is the lighter.</summary>
internal readonly struct LighterShare(double kappa) : IWeightTransfer
{
    private readonly double _share = 1 / (1 + kappa);

    public bool TryTake(double first, double second, out double weight) => (weight = _share * second) > 0;
}

/// <summary>The whole of two equal weights, as in DSMC. It goes with <see cref="UniformPairs"/>.</summary>
internal readonly struct WholeWeight : IWeightTransfer
{
    public bool TryTake(double first, double second, out double weight) => (weight = second) > 0;
}
