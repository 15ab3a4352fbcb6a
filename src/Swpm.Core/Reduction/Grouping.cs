using System.Runtime.InteropServices;
using Swpm.Core.Numerics;
using Swpm.Core.Particles;

namespace Swpm.Core.Reduction;

/// <summary>Particles that are close in velocity, with their drift and pressure.</summary>
internal readonly record struct Group(ParticleRange Particles, Velocity Drift, SymmetricTensor Pressure);

/// <summary>Rjasanow and Wagner's principal-axis grouping.</summary>
/// <remarks>The group with the largest ϱ √(3T) is cut by the plane through its drift normal to its principal axis.</remarks>
internal sealed class Grouping(int capacity)
{
    // A cut copies its group from the set to this spare storage, or back.
    private readonly ParticleSet _spare = new(capacity);
    private readonly List<Group> _groups = [];
    private readonly PriorityQueue<int, double> _widestFirst = new();

    /// <summary>Divides the particles into at most <paramref name="wanted"/> groups, and scrambles the set in doing so.</summary>
    /// <param name="particles">At least one particle.</param>
    /// <param name="wanted">The number of groups.</param>
    /// <param name="indivisible">A group of this many particles or fewer is not cut.</param>
    public ReadOnlySpan<Group> Divide(ParticleSet particles, int wanted, int indivisible)
    {
        _groups.Clear();
        _widestFirst.Clear();
        _groups.Add(default);
        Place(0, particles.All, particles.Columns.VelocityAt(0), indivisible);
        while (_groups.Count < wanted && _widestFirst.TryDequeue(out int widest, out _))
        {
            Group group = _groups[widest];
            ParticleRange whole = group.Particles;
            ParticleSet target = whole.Set == particles ? _spare : particles;
            Velocity axis = Eigensystem.PrincipalAxis(group.Pressure);
            int cut = PlaneCut.Partition(whole, target, group.Drift, axis);
            if (cut == whole.Start)
            {
                // A particle that outweighs the rest by 16 decades lies in the plane itself; put it on the other side.
                cut = PlaneCut.Partition(whole, target, group.Drift, -1 * axis);
            }

            if (cut > whole.Start && cut < whole.End)
            {
                _groups.Add(default);
                Place(widest, new(target, whole.Start, cut), group.Drift, indivisible);
                Place(_groups.Count - 1, new(target, cut, whole.End), group.Drift, indivisible);
            }
        }

        return CollectionsMarshal.AsSpan(_groups);
    }

    private void Place(int number, ParticleRange particles, Velocity nearby, int indivisible)
    {
        Moments moments = MomentSums.UpToPressure(particles, nearby);
        if (moments.Pressure.Trace <= 1e-8 * moments.Weight * (moments.Drift - nearby).LengthSquared)
        {
            // The group is so tight, seen from there, that its pressure has cancelled to noise.
            moments = MomentSums.UpToPressure(particles, moments.Drift);
        }

        _groups[number] = new(particles, moments.Drift, moments.Pressure);
        if (particles.Count > indivisible && moments.Pressure.Trace > 0)
        {
            _widestFirst.Enqueue(number, -moments.Weight * moments.Pressure.Trace);
        }
    }
}
