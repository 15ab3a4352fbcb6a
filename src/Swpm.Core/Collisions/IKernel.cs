using Swpm.Core.Numerics;
using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>How often a pair with a given relative velocity collides, and how it is deflected.</summary>
internal interface IKernel
{
    /// <summary>Forgets the old particles, after a start or a reduction.</summary>
    void Reset(ParticleSet particles);

    /// <summary>Prepares a round, and returns a bound on the collision frequency b(u) of every pair.</summary>
    double Propose(int proposals, ref RandomStream random);

    /// <summary>True with the probability b(u) ÷ bound.</summary>
    bool Accepts(nint proposal, double speedSquared);

    /// <summary>Four random unit vectors for <see cref="Scatter"/>.</summary>
    WideVelocity DrawDeflections(ref RandomStream random);

    /// <summary>Half the relative velocity after a collision.</summary>
    Velocity Scatter(Velocity relative, double halfSpeed, Velocity deflection);

    /// <summary>Learns of the new velocities centre ± half. False if the round's bound no longer holds.</summary>
    bool Admit(Velocity centre, Velocity half);

    void Save(BinaryWriter writer);

    void Restore(BinaryReader reader);
}
