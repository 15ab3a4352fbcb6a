using Swpm.Pipeline.Jobs;

namespace Swpm.Pipeline.Running;

/// <summary>How far a run has come. Workers add to it, and a display reads it at its own pace.</summary>
internal sealed class RunProgress
{
    // Work is counted in particles × ensembles, in fine steps so that a single long ensemble moves the bar.
    private double _plannedWork,
        _doneWork,
        _resumedWork;
    private long _doneEnsembles;
    private readonly Lock _gate = new();

    public long PlannedEnsembles { get; private set; }

    public long DoneEnsembles => Interlocked.Read(ref _doneEnsembles);

    public double Fraction => _plannedWork > 0 ? Math.Min(1, (_doneWork + _resumedWork) / _plannedWork) : 0;

    /// <summary>The time left at the pace of this process, or null before it has a pace.</summary>
    public double? SecondsLeft(TimeSpan elapsed) =>
        _doneWork > 0 ? elapsed.TotalSeconds * Math.Max(0, _plannedWork - _resumedWork - _doneWork) / _doneWork : null;

    public void Plan(Shard shard)
    {
        PlannedEnsembles += shard.Ensembles;
        _plannedWork += (double)shard.Ensembles * shard.Case.Particles;
    }

    /// <summary>Counts ensembles, or a part of one, that were computed now or found done.</summary>
    public void Add(Case @case, double ensembles, int finished, bool isResumed = false)
    {
        lock (_gate)
        {
            (isResumed ? ref _resumedWork : ref _doneWork) += ensembles * @case.Particles;
            _doneEnsembles += finished;
        }
    }
}
