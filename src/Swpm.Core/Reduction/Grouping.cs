using System.Runtime.InteropServices;
using Swpm.Core.Numerics;
using Swpm.Core.Particles;

namespace Swpm.Core.Reduction;

/// <summary>Particles that are close in velocity. Drift and pressure are good to six digits, which is enough to cut by.</summary>
/// <param name="Particles">The particles.</param>
/// <param name="Drift">Their mean velocity.</param>
/// <param name="Pressure">Their pressure tensor.</param>
/// <param name="Totals">Their sums about the origin.</param>
/// <param name="SourceWeight">The weight of the summed group from which the totals were derived. It scales their rounding.</param>
/// <param name="SourceEnergy">The same for the second moments.</param>
internal readonly record struct Group(
    ParticleRange Particles, Velocity Drift, SymmetricTensor Pressure, LowerTotals Totals, double SourceWeight, double SourceEnergy);

/// <summary>Rjasanow and Wagner's principal-axis grouping.</summary>
/// <remarks>The group with the largest ϱ √(3T) is cut by the plane through its drift normal to its principal axis.</remarks>
internal sealed class Grouping(int capacity)
{
    /// <summary>A difference that is smaller than this share of its source has lost too many digits.</summary>
    private const double Cancellation = 1e-9;

    private readonly PlaneCut _planeCut = new(capacity);
    private readonly List<Group> _groups = [];
    private readonly PriorityQueue<int, double> _widestFirst = new();

    /// <summary>Divides the particles into at most <paramref name="wanted"/> groups, by reordering them.</summary>
    /// <param name="particles">At least one particle.</param>
    /// <param name="wanted">The number of groups.</param>
    /// <param name="indivisible">A group of this many particles or fewer is not cut.</param>
    public ReadOnlySpan<Group> Divide(ParticleSet particles, int wanted, int indivisible)
    {
        _groups.Clear();
        _widestFirst.Clear();
        _groups.Add(Summed(particles.All));
        Offer(0, indivisible);
        while (_groups.Count < wanted && _widestFirst.TryDequeue(out int widest, out _))
        {
            Group group = _groups[widest];
            ParticleRange whole = group.Particles;
            Velocity axis = Eigensystem.PrincipalAxis(group.Pressure);
            int cut = _planeCut.Partition(whole, group.Drift, axis);
            if (cut == whole.Start)
            {
                // A particle that outweighs the rest by 16 decades lies in the plane itself; put it on the other side.
                cut = _planeCut.Partition(whole, group.Drift, -1 * axis);
            }

            if (cut > whole.Start && cut < whole.End)
            {
                // Only the smaller side is summed; the other is the difference.
                ParticleRange front = whole with { End = cut }, back = whole with { Start = cut };
                (ParticleRange smaller, ParticleRange larger) = front.Count <= back.Count ? (front, back) : (back, front);
                Group summed = Summed(smaller);
                _groups[widest] = summed;
                _groups.Add(Describe(larger, group.Totals - summed.Totals, group.SourceWeight, group.SourceEnergy));
                Offer(widest, indivisible);
                Offer(_groups.Count - 1, indivisible);
            }
        }

        return CollectionsMarshal.AsSpan(_groups);
    }

    private static Group Summed(in ParticleRange particles)
    {
        LowerTotals totals = MomentSums.AboutOrigin(particles);
        return Describe(particles, totals, totals.Weight, totals.Second.Trace);
    }

    private static Group Describe(in ParticleRange particles, in LowerTotals totals, double sourceWeight, double sourceEnergy)
    {
        (Velocity drift, SymmetricTensor pressure) = (totals.Offset, totals.Pressure);
        double noise = Cancellation * (sourceEnergy + sourceWeight * drift.LengthSquared);
        if (totals.Weight > Cancellation * sourceWeight && pressure.Trace > noise)
        {
            return new(particles, drift, pressure, totals, sourceWeight, sourceEnergy);
        }

        Moments moments = MomentSums.Of(particles);
        return new(particles, moments.Drift, moments.Pressure, new(moments.Weight, moments.Momentum, moments.MomentumFlux), moments.Weight, moments.Energy);
    }

    private void Offer(int number, int indivisible)
    {
        ref Group group = ref CollectionsMarshal.AsSpan(_groups)[number];
        if (group.Particles.Count > indivisible && group.Pressure.Trace > 0)
        {
            _widestFirst.Enqueue(number, -group.Totals.Weight * group.Pressure.Trace);
        }
    }
}
