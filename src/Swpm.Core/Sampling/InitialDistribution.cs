using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core;

/// <summary>The velocity distribution at t = 0. Its weights sum to 1.</summary>
public abstract class InitialDistribution
{
    private protected InitialDistribution()
    {
    }

    /// <summary>The exact moments of the distribution.</summary>
    public abstract Moments Moments { get; }

    /// <summary>Fills <paramref name="particles"/> with a sample of <paramref name="count"/> particles.</summary>
    internal abstract void Sample(ParticleSet particles, int count, RandomStream random);
}
