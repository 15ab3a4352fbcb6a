using Swpm.Core.Numerics;
using Swpm.Core.Particles;

namespace Swpm.Core.Collisions;

/// <summary>The size of a round: a batch of proposed collisions whose random numbers are drawn together.</summary>
/// <remarks>
/// A round draws its indices from a range with room for the particles that it will create. An index that is still empty when
/// its turn comes is a null collision, so the process stays exact and a newborn particle can collide at once.
/// </remarks>
internal static class Round
{
    public const int MostProposals = 256;

    /// <summary>Few enough that the empty indices waste only a few per cent of the proposals.</summary>
    public static int Proposals(int particles) => Math.Clamp(Lanes.RoundUp(particles / 32), Lanes.Count, MostProposals);

    /// <summary>A bound on the particle count throughout the round.</summary>
    public static int IndexRange(ParticleSet particles, int proposals) => Math.Min(particles.Capacity, particles.Count + 2 * proposals);
}
