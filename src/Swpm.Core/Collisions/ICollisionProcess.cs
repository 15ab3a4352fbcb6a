using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>The continuous-time collision process of one set of particles.</summary>
internal interface ICollisionProcess
{
    /// <summary>The time of the last proposal.</summary>
    double Time { get; }

    long Collisions { get; }

    long NullCollisions { get; }

    /// <summary>Starts at t = 0 from the particles as they are.</summary>
    void Start(RandomStream random);

    /// <summary>Takes note of particles that were replaced between two rounds.</summary>
    void ParticlesChanged();

    /// <summary>Runs one round, or the rest of one. The round ends early when the count reaches the limit.</summary>
    /// <returns>False if the next proposal lies after <paramref name="until"/>. It stays pending, undisturbed.</returns>
    bool RunRound(double until, int countLimit);

    /// <summary>Writes the state, which must be between two rounds.</summary>
    void Save(BinaryWriter writer);

    void Restore(BinaryReader reader);
}
