using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>Proposes pairs at a constant rate for one round, and thins them to each pair's own rate.</summary>
internal interface IPairSelection
{
    /// <summary>False once births have outgrown what this round's proposals can reach.</summary>
    bool CoversAllPairs { get; }

    /// <summary>Forgets the old particles, after a start or a reduction.</summary>
    void Reset(ParticleSet particles);

    /// <summary>Draws a round of proposals, and returns their rate in units of the kernel's bound.</summary>
    double Propose(ParticleSet particles, int proposals, ref RandomStream random);

    /// <summary>The pair of a proposal, or false for a null collision.</summary>
    bool TryPick(nint proposal, in ParticleColumns particles, nint count, out nint first, out nint second);

    /// <summary>Learns of a particle that a collision has appended.</summary>
    void AddBirth(nint index, double weight);

    void Save(BinaryWriter writer);

    void Restore(BinaryReader reader);
}
