using MathNet.Numerics;

namespace Swpm.Core.Sampling;

/// <summary>Velocities centre + √(variance × χ²) in a uniform direction. Three degrees of freedom make a Maxwellian.</summary>
internal readonly record struct RadialPart(double Fraction, Velocity Centre, double Variance, int Freedom = 3)
{
    public double Spread => Math.Sqrt(Variance);

    public bool IsValid => Fraction >= 0 && Variance >= 0 && double.IsFinite(Fraction + Variance) && Centre.IsFinite;

    public static Moments MomentsOf(RadialPart[] parts)
    {
        // Summed from the first centre, so that equal centres give exactly that drift.
        Velocity drift = parts.Aggregate(parts[0].Centre, (sum, part) =>
            sum + part.Fraction * (part.Centre - parts[0].Centre)
        );
        var total = new Moments(1, drift, default, default, 0);
        foreach (var (fraction, centre, variance, freedom) in parts)
        {
            // A part's raw moments in the mixture's frame are its share of the mixture's central moments.
            var own = new Moments(
                1,
                centre - drift,
                SymmetricTensor.Isotropic(freedom * variance / 3),
                default,
                freedom * (freedom + 2) * variance * variance
            );
            total = total with
            {
                Pressure = total.Pressure + fraction * own.MomentumFlux,
                HeatFlux = total.HeatFlux + fraction * own.EnergyFlux,
                CentralFourth = total.CentralFourth + fraction * own.RawFourth,
            };
        }

        return total;
    }

    /// <summary>
    /// The probability of |v − <paramref name="origin"/>| above a speed. Only a Maxwellian may be off the origin.
    /// </summary>
    public double Tail(Velocity origin, double speed)
    {
        double distance = (Centre - origin).Length;
        if (Variance == 0)
        {
            return distance > speed ? 1 : 0;
        }

        double a = speed / Spread,
            b = distance / Spread;
        if (b < 1e-9)
        {
            return SpecialFunctions.GammaUpperRegularized(Freedom / 2.0, a * a / 2);
        }

        // The noncentral chi distribution with three degrees of freedom.
        double density = Math.Exp(-(a - b) * (a - b) / 2) / Constants.Sqrt2Pi;
        return (SpecialFunctions.Erfc((a - b) / Constants.Sqrt2) + SpecialFunctions.Erfc((a + b) / Constants.Sqrt2)) / 2
            - density * SpecialFunctions.Expm1(-2 * a * b) / b;
    }
}
