using Swpm.Core.Numerics;

namespace Swpm.Core.Particles;

/// <summary>A list of particles, stored by column, whose capacity is fixed.</summary>
internal sealed class ParticleSet(int capacity, bool isTagged = false)
{
    public readonly ParticleColumns Columns = new(capacity);

    /// <summary>A number that follows each particle as it is sorted or copied, such as its row in a file.</summary>
    public readonly Buffer<long>? Tags = isTagged ? new(capacity) : null;

    private int _count;

    public int Capacity { get; } = capacity;

    public int Count
    {
        get => _count;
        set
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)value, (uint)Capacity);
            _count = value;
        }
    }

    public ParticleRange All => new(this, 0, Count);

    public static ParticleSet Of(IReadOnlyCollection<Particle> particles, bool isTagged = false)
    {
        var set = new ParticleSet(particles.Count, isTagged);
        foreach (Particle particle in particles)
        {
            set.Add(particle, tag: set.Count);
        }

        return set;
    }

    /// <summary>The same for particles from a caller outside, which may be anything.</summary>
    public static ParticleSet OfChecked(IReadOnlyCollection<Particle> particles, bool isTagged = false) =>
        particles.Count > 0
        && particles.All(particle => particle.Weight > 0 && double.IsFinite(particle.Weight) && particle.Velocity.IsFinite)
            ? Of(particles, isTagged)
            : throw new ArgumentException(
                "There must be a particle, and each needs a finite velocity and a positive, finite weight.",
                nameof(particles)
            );

    public void Add(Particle particle, long tag)
    {
        Add(particle);
        if (Tags is { } tags)
        {
            tags[Count - 1] = tag;
        }
    }

    public void Add(Particle particle) => Columns[Count++] = particle;

    /// <summary>Adds those of the particles that have weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ParticleRange particles)
    {
        (ParticleColumns from, ParticleColumns to, nint count) = (particles.Set.Columns, Columns, Count);
        for (nint index = particles.Start; index < particles.End && count <= Capacity; index++)
        {
            to[count] = from[index];
            if (Tags is { } tags && particles.Set.Tags is { } sourceTags)
            {
                tags[count] = sourceTags[index];
            }

            count += from.Weight[index] > 0 ? 1 : 0;
        }

        Count = (int)count;
    }

    public Particle[] ToArray() => [.. Enumerable.Range(0, Count).Select(index => Columns[index])];

    public void Save(BinaryWriter writer)
    {
        writer.Write(Count);
        Columns.Weight.Save(writer, Count);
        Columns.X.Save(writer, Count);
        Columns.Y.Save(writer, Count);
        Columns.Z.Save(writer, Count);
    }

    public void Restore(BinaryReader reader)
    {
        Count = reader.ReadInt32();
        Columns.Weight.Restore(reader, Count);
        Columns.X.Restore(reader, Count);
        Columns.Y.Restore(reader, Count);
        Columns.Z.Restore(reader, Count);
    }
}
