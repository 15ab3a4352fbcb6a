using Swpm.Core;
using Swpm.Pipeline.NeutralGas.Settings;

namespace Swpm.Pipeline.NeutralGas;

/// <summary>One companion ensemble, and the factor with which its values enter the corrected ones.</summary>
internal sealed record Companion(Method Method, int Particles, double Factor)
{
    /// <summary>Whether it can run in the particles of its finished ensemble, and so takes no memory.</summary>
    /// <remarks>Spare room costs a small set many null collisions, and saves it little.</remarks>
    public bool FitsIn(long capacity) => Method is DsmcMethod && Particles >= 20_000 && Particles <= capacity;
}

/// <summary>The extra ensembles that measure a case's bias, by extrapolation in 1/m0.</summary>
/// <remarks>
/// A block of ensembles gives the corrected value <see cref="OwnFactor"/> × their mean + Σ factor × companion. Blocks are
/// independent, so the interval of their mean includes the correction's noise. A companion shares its ensemble's random
/// numbers, and so much of its initial sample.
/// </remarks>
/// <param name="Ensembles">The companions of each block.</param>
/// <param name="OwnFactor">The factor on the case's own ensembles.</param>
/// <param name="BlockSize">The last of every so many ensembles has the companions.</param>
internal sealed record Companions(Companion[] Ensembles, double OwnFactor, int BlockSize)
{
    /// <summary>Below this the bias of deep tails is far from linear in 1/m0 at a quarter of the particles.</summary>
    private const int FewestForImportance = 2048;

    private const int FewestForOthers = 256;

    /// <summary>Why a case that asks for its bias gets no companions, or null if it does.</summary>
    public static string? Obstacle(GasManifest settings) =>
        settings.Particles is null
            ? "The bias is not measured, since a file that is taken as it is has no other size to compare with. "
                + "Set particles, to draw from it."
            : null;

    public static Companions? For(GasManifest settings)
    {
        if (settings.Observe.Bias != true || settings.Particles is not int particles)
        {
            return null;
        }

        // The bias of the paper's schemes is not linear in 1/m0, but DSMC solves the same equation, and cheaply.
        Method method = settings.CreateMethod();
        if (method is SwpmMethod { Reduction.MovesParticles: true })
        {
            // What is left of DSMC's bias goes as 1 ÷ (larger × smaller), and the noise is least where they are far apart.
            int larger = Math.Max(2 * particles, FewestForOthers),
                smaller = larger / 16;
            (double ofLarger, double ofSmaller) = Extrapolation(larger, smaller);
            return new([new(new DsmcMethod(), larger, ofLarger), new(new DsmcMethod(), smaller, ofSmaller)], 0, 1);
        }

        bool hasRoomBelow = method switch
        {
            ImportanceMethod => particles >= FewestForImportance,
            SwpmMethod swpm => particles >= FewestForOthers
                && swpm.Target(particles / 4) >= swpm.Reduction.ParticlesPerGroup
                && swpm.CountLimit(particles / 4) > Math.Max(particles / 4, swpm.Target(particles / 4)),
            _ => particles >= FewestForOthers,
        };
        bool hasRoomAbove = method.Capacity(particles) <= Simulation.MostParticles / 5;
        int other = hasRoomBelow || !hasRoomAbove ? particles / 4 : 4 * particles;
        (double own, double ofOther) = Extrapolation(particles, other);

        // A small ensemble costs more by its rows than by its particles, so there every second has a companion.
        bool areRowsCostly = method is DsmcMethod && particles < 100 * settings.Time.Outputs;
        return hasRoomBelow || hasRoomAbove
            ? new([new(method, other, ofOther)], own, !hasRoomBelow ? 10 : areRowsCostly ? 2 : 1)
            : null;
    }

    public bool Accompany(int ensemble) => ensemble % BlockSize == BlockSize - 1;

    /// <summary>The factors that cancel a bias in proportion to 1/m0.</summary>
    private static (double First, double Second) Extrapolation(double first, double second) =>
        (first / (first - second), second / (second - first));
}
