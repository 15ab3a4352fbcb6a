using System.Runtime.InteropServices;
using Swpm.Core.Numerics;
using Swpm.Core.Particles;

namespace Swpm.Core.Reduction;

/// <summary>A finished group: its particles, and a velocity close to their drift.</summary>
internal readonly record struct Cluster(ParticleRange Particles, Velocity Centre);

/// <summary>Rjasanow and Wagner's principal-axis grouping.</summary>
/// <remarks>The group with the largest ϱ √(3T) is cut by the plane through its drift normal to its principal axis.</remarks>
/// <param name="capacity">The most particles.</param>
/// <param name="cachedParticles">How many particles fit the processor's cache. It affects the speed alone.</param>
internal sealed class Grouping(int capacity, int cachedParticles = ParticleColumns.CachedParticles)
{
    private const int NotCut = 0,
        CannotBeCut = -1;

    private readonly PlaneCut _planeCut = new(capacity);
    private readonly List<Node> _tree = [];
    private readonly List<Cluster> _clusters = [];
    private readonly PriorityQueue<int, double> _widestFirst = new();
    private int _indivisible;

    /// <summary>The memory for each wanted group, with room for lists that grow by doubling.</summary>
    public static int BytesPerGroup => 4 * Unsafe.SizeOf<Node>() + 2 * Unsafe.SizeOf<Cluster>();

    /// <summary>Divides the particles into at most <paramref name="wanted"/> groups, by reordering them.</summary>
    /// <param name="particles">At least one particle.</param>
    /// <param name="wanted">The number of groups.</param>
    /// <param name="indivisible">A group of this many particles or fewer is not cut.</param>
    public ReadOnlySpan<Cluster> Divide(ParticleSet particles, int wanted, int indivisible)
    {
        _indivisible = indivisible;
        _tree.Clear();
        _tree.EnsureCapacity(2 * Math.Min(wanted, particles.Count / indivisible) + wanted / 4);
        _tree.Add(new() { Group = Group.Of(particles.All) });
        _widestFirst.Clear();
        _widestFirst.Enqueue(0, 0);
        for (int groups = 1; groups < wanted && _widestFirst.TryDequeue(out int widest, out _);)
        {
            if (
                particles.Count > 4 * cachedParticles
                && At(widest) is { Halves: NotCut, Group.Particles.Count: int count }
                && count <= cachedParticles
            )
            {
                // Widths fall with the 8/3 power of the number of groups, so these cuts will nearly all be wanted.
                double growth = (double)wanted / groups;
                CutAhead(widest, At(widest).Group.Width / (growth * growth * Math.Sqrt(growth)));
            }

            if (Cut(widest) is int halves and not CannotBeCut)
            {
                At(widest).IsDivided = true;
                groups++;
                _widestFirst.Enqueue(halves, -At(halves).Group.Width);
                _widestFirst.Enqueue(halves + 1, -At(halves + 1).Group.Width);
            }
        }

        return Collect();
    }

    private ref Node At(int node) => ref CollectionsMarshal.AsSpan(_tree)[node];

    /// <summary>
    /// Makes the cuts below a group while it is in the cache. A cut that is never asked for has only reordered it.
    /// </summary>
    private void CutAhead(int node, double narrowest, int levels = 16)
    {
        if (levels > 0 && At(node).Group.Width > narrowest && Cut(node) is int halves and not CannotBeCut)
        {
            CutAhead(halves, narrowest, levels - 1);
            CutAhead(halves + 1, narrowest, levels - 1);
        }
    }

    /// <summary>Cuts a group if that has not been done, and returns the first of its two halves.</summary>
    private int Cut(int node)
    {
        if (At(node).Halves != NotCut)
        {
            return At(node).Halves;
        }

        ref readonly Group group = ref At(node).Group;
        ParticleRange whole = group.Particles;
        int cut = whole.Count > _indivisible && group.Pressure.Trace > 0 ? Partition(group) : whole.Start;
        if (cut == whole.Start || cut == whole.End)
        {
            return At(node).Halves = CannotBeCut;
        }

        ParticleRange front = whole with { End = cut },
            back = whole with { Start = cut };
        (ParticleRange smaller, ParticleRange larger) = front.Count <= back.Count ? (front, back) : (back, front);
        Group summed = Group.Of(smaller),
            rest = group.Without(summed, larger);
        _tree.Add(new() { Group = summed });
        _tree.Add(new() { Group = rest });
        return At(node).Halves = _tree.Count - 2;
    }

    private int Partition(in Group group)
    {
        Velocity axis = Eigensystem.PrincipalAxis(group.Pressure);
        int cut = _planeCut.Partition(group.Particles, group.Drift, axis);

        // A particle that outweighs the rest by 16 decades lies in the plane itself; put it on the other side.
        return cut > group.Particles.Start ? cut : _planeCut.Partition(group.Particles, group.Drift, -1 * axis);
    }

    /// <summary>The undivided halves of the divided groups.</summary>
    private ReadOnlySpan<Cluster> Collect()
    {
        _clusters.Clear();
        AddUndivided(0);
        foreach (ref readonly Node node in CollectionsMarshal.AsSpan(_tree))
        {
            if (node.IsDivided)
            {
                AddUndivided(node.Halves);
                AddUndivided(node.Halves + 1);
            }
        }

        return CollectionsMarshal.AsSpan(_clusters);
    }

    private void AddUndivided(int node)
    {
        if (!At(node).IsDivided)
        {
            _clusters.Add(new(At(node).Group.Particles, At(node).Group.Drift));
        }
    }

    private struct Node
    {
        public Group Group;
        public int Halves;
        public bool IsDivided;
    }
}
