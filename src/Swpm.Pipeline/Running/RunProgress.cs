using Swpm.Pipeline.Jobs;

namespace Swpm.Pipeline.Running;

/// <summary>How far a run has come. Workers add to it, and a display reads it at its own pace.</summary>
/// <remarks>
/// Cases can differ in cost a thousandfold, so each is weighed by its own measured seconds per ensemble. A case that has
/// not been timed yet is guessed from those that have.
/// </remarks>
internal sealed class RunProgress
{
    private readonly Dictionary<Case, Tally> _cases = [];
    private readonly Lock _gate = new();
    private long _doneEnsembles;

    public long PlannedEnsembles { get; private set; }

    public long DoneEnsembles => Interlocked.Read(ref _doneEnsembles);

    public double Fraction
    {
        get
        {
            lock (_gate)
            {
                double pace = SecondsPerWork() ?? 1,
                    planned = _cases.Values.Sum(tally => tally.Planned * tally.SecondsEach(pace));
                return planned > 0 ? 1 - _cases.Values.Sum(tally => tally.Left * tally.SecondsEach(pace)) / planned : 0;
            }
        }
    }

    /// <summary>Whether the time left rests in part on a guess.</summary>
    public bool HasUntimedCases
    {
        get
        {
            lock (_gate)
            {
                return _cases.Values.Any(tally => tally.Unfinished > 0 && !tally.IsTimed);
            }
        }
    }

    /// <summary>The time left at the pace of this process, or null before it has a pace.</summary>
    public double? SecondsLeft(TimeSpan elapsed)
    {
        lock (_gate)
        {
            double spent = _cases.Values.Sum(tally => tally.Now.Seconds);
            if (spent <= 0 || SecondsPerWork() is not double pace)
            {
                return null;
            }

            // The threads share the work, but not one ensemble.
            return Math.Max(
                _cases.Values.Sum(tally => tally.Left * tally.SecondsEach(pace)) * elapsed.TotalSeconds / spent,
                _cases.Values.Max(tally => tally.Left * tally.SecondsEach(pace) / Math.Max(1, tally.Unfinished))
            );
        }
    }

    public void Plan(Shard shard)
    {
        PlannedEnsembles += shard.Ensembles;
        if (!_cases.TryGetValue(shard.Case, out Tally? tally))
        {
            _cases.Add(shard.Case, tally = new(shard.Case.RelativeWork));
        }

        tally.Planned += shard.Ensembles;
    }

    /// <summary>Counts ensembles, or a part of one, that a thread has just spent so many seconds on.</summary>
    public void AddComputed(Case @case, double ensembles, int finished, double seconds)
    {
        lock (_gate)
        {
            Tally tally = Count(@case, ensembles, finished);
            tally.Now = tally.Now.Plus(ensembles, seconds);
        }
    }

    /// <summary>Counts ensembles, or a part of one, that were found done, with the seconds they took where known.</summary>
    public void AddResumed(Case @case, double ensembles, int finished, double seconds = 0)
    {
        lock (_gate)
        {
            Tally tally = Count(@case, ensembles, finished);
            tally.Earlier = seconds > 0 ? tally.Earlier.Plus(ensembles, seconds) : tally.Earlier;
        }
    }

    private Tally Count(Case @case, double ensembles, int finished)
    {
        Tally tally = _cases[@case];
        tally.Done += ensembles;
        tally.Finished += finished;
        _doneEnsembles += finished;
        return tally;
    }

    private double? SecondsPerWork()
    {
        IEnumerable<Tally> timed = _cases.Values.Where(tally => tally.IsTimed);
        double work = timed.Sum(tally => tally.Best.Ensembles * tally.Work);
        return work > 0 ? timed.Sum(tally => tally.Best.Seconds) / work : null;
    }

    private readonly record struct Timing(double Ensembles, double Seconds)
    {
        public Timing Plus(double ensembles, double seconds) => new(Ensembles + ensembles, Seconds + seconds);
    }

    /// <summary>One case. Ensembles are counted in fractions, so that a single long one moves the bar.</summary>
    private sealed class Tally(double work)
    {
        public double Work => work;

        public long Planned { get; set; }

        public long Finished { get; set; }

        public double Done { get; set; }

        public Timing Now { get; set; }

        public Timing Earlier { get; set; }

        public long Unfinished => Planned - Finished;

        public double Left => Math.Max(0, Planned - Done);

        /// <summary>An earlier process may have run on another machine, so this one's timing comes first.</summary>
        public Timing Best => Now.Ensembles > 0 ? Now : Earlier;

        public bool IsTimed => Best.Ensembles > 0;

        public double SecondsEach(double secondsPerWork) => IsTimed ? Best.Seconds / Best.Ensembles : work * secondsPerWork;
    }
}
