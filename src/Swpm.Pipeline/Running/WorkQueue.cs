using Microsoft.Extensions.Logging;
using Swpm.Pipeline.RunFolders;

namespace Swpm.Pipeline.Running;

/// <summary>Deals out single ensembles, shard after shard, so that every thread is busy whatever the shard size.</summary>
internal sealed class WorkQueue(RunFolder folder, IEnumerable<ShardStatus> unfinished, RunProgress progress, ILogger log)
{
    private readonly Queue<ShardStatus> _waiting = new(unfinished);
    private readonly List<ShardWork> _open = [];
    private readonly Lock _gate = new();
    private ShardWork? _current;

    /// <summary>
    /// The next ensemble, or no ensemble for a shard whose checkpoints hold them all. Null when nothing is left.
    /// </summary>
    public (ShardWork Work, int? Ensemble)? Take()
    {
        lock (_gate)
        {
            if (_current is not { ToCompute.Count: > 0 })
            {
                if (!_waiting.TryDequeue(out ShardStatus? next))
                {
                    return null;
                }

                _open.Add(_current = new ShardWork(folder, next, log));
                progress.AddResumed(next.Shard.Case, _current.SavedEnsembles, _current.SavedEnsembles);
            }

            return (_current, _current.ToCompute.TryDequeue(out int ensemble) ? ensemble : null);
        }
    }

    public void Finish(ShardWork work)
    {
        work.WriteFiles();
        lock (_gate)
        {
            _open.Remove(work);
        }
    }

    /// <summary>Saves the finished ensembles of every unfinished shard.</summary>
    public void SaveFinished()
    {
        ShardWork[] open;
        lock (_gate)
        {
            open = [.. _open];
        }

        Array.ForEach(open, work => work.SaveFinished());
    }
}
