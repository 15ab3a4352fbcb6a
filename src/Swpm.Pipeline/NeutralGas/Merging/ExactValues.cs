using Swpm.Core;
using Swpm.Core.Solutions;
using Swpm.Pipeline.NeutralGas.Tables;
using Swpm.Pipeline.Statistics;

namespace Swpm.Pipeline.NeutralGas.Merging;

/// <summary>A case's closed forms, by quantity.</summary>
internal sealed class ExactValues(GasCase @case)
{
    private readonly Moments _initial = @case.Initial.Moments;
    private readonly Gas _gas = @case.Settings.Gas.Create();

    public double? Of(Quantity quantity, double time) =>
        quantity switch
        {
            MomentQuantity moment => Moment(moment, time),
            TailQuantity tail => Tail(tail.Speed, time),
            _ => null,
        };

    public double? Tail(double speed, double time) =>
        IsUnchanged(time) ? @case.Initial.Tail(speed)
        : _gas.MaxwellFrequency is double frequency ? @case.Initial.RelaxedTail(speed, frequency * time)
        : null;

    /// <summary>How far rounding can move a conserved quantity over a long run.</summary>
    public double Rounding(Quantity quantity, double mean) =>
        1e-12 * (quantity is MomentQuantity moment ? Scale(moment) : mean);

    private bool IsUnchanged(double time) => time == 0 || @case.Initial.IsEquilibrium;

    private double? Moment(MomentQuantity moment, double time)
    {
        double? value =
            IsUnchanged(time) || moment.IsConserved ? moment.Read(_initial)
            : _gas.MaxwellFrequency is double frequency ? moment.Read(MaxwellRelaxation.At(_initial, frequency * time))
            : null;

        // A value that is zero but for rounding would give a meaningless relative error.
        return Math.Abs(value ?? double.NaN) <= 1e-14 * Scale(moment) ? 0 : value;
    }

    private double Scale(MomentQuantity moment)
    {
        // Velocities are rounded in proportion to their full size, which enters a central moment once.
        double speed = Math.Sqrt(_initial.Energy),
            spread = Math.Sqrt(_initial.Pressure.Trace) + 1e-12 * speed;
        double scale = moment.IsCentral ? speed * Math.Pow(spread, moment.Order - 1) : Math.Pow(speed, moment.Order);
        return moment.Name == GasQuantity.Temperature ? scale / @case.Units.VariancePerDegree : scale;
    }
}
