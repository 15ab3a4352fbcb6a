using Swpm.Core;
using Swpm.Core.Solutions;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.Merging;

/// <summary>A case's closed forms, by quantity.</summary>
internal sealed class ExactValues(Case @case)
{
    private readonly Moments _initial = @case.Initial.Moments;
    private readonly Gas _gas = @case.Settings.Gas.Create();

    public double? Of(Quantity quantity, double time)
    {
        if (quantity is not MomentQuantity moment || _gas.MaxwellFrequency is not double frequency)
        {
            return null;
        }

        // A value that is zero but for rounding would give a meaningless relative error.
        double value = moment.Read(MaxwellRelaxation.At(_initial, frequency * time));
        return Math.Abs(value) <= 1e-14 * Scale(moment) ? 0 : value;
    }

    /// <summary>How far rounding can move a conserved quantity over a long run.</summary>
    public double Rounding(Quantity quantity) => quantity is MomentQuantity moment ? 1e-12 * Scale(moment) : 0;

    private double Scale(MomentQuantity moment)
    {
        // Velocities are rounded in proportion to their full size, which enters a central moment once.
        double speed = Math.Sqrt(_initial.Energy), spread = Math.Sqrt(_initial.Pressure.Trace) + 1e-12 * speed;
        return moment.IsCentral ? speed * Math.Pow(spread, moment.Order - 1) : Math.Pow(speed, moment.Order);
    }
}
