using Microsoft.Extensions.Logging;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Results;
using Swpm.Pipeline.RunFolders;
using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.Running;

/// <summary>One unfinished shard: gathers its ensembles from any thread, in any order, and writes its files.</summary>
internal sealed class ShardWork
{
    /// <summary>Beyond this, finished ensembles go to a checkpoint, so that memory does not grow with the shard.</summary>
    private const long MostHeldBytes = 8_000_000;

    private readonly RunFolder _folder;
    private readonly ShardStatus _before;
    private readonly HashSet<string> _running;
    private readonly Dictionary<int, EnsembleResult> _held = [];
    private readonly Dictionary<int, SavedResult> _saved = [];
    private readonly Lock _gate = new();
    private long _heldBytes;

    public ShardWork(RunFolder folder, ShardStatus before, ILogger log)
    {
        (_folder, _before) = (folder, before);
        Checkpoints = new(folder, Shard, log);
        _running = Checkpoints.FindRunning();
        foreach (
            SavedResult saved in Checkpoints
                .FindFinished()
                .Where(saved => saved.Ensemble >= FirstNew && saved.Ensemble < End)
        )
        {
            _saved[saved.Ensemble] = saved;
        }

        ToCompute = new(NewEnsembles.Where(ensemble => !_saved.ContainsKey(ensemble)));
    }

    public Shard Shard => _before.Shard;

    public Checkpoints Checkpoints { get; }

    /// <summary>The ensembles that no worker has taken yet.</summary>
    public Queue<int> ToCompute { get; }

    public int SavedEnsembles => _saved.Count;

    private int FirstNew => Shard.FirstEnsemble + _before.Ensembles;

    private int End => Shard.FirstEnsemble + Shard.Ensembles;

    private IEnumerable<int> NewEnsembles => Enumerable.Range(FirstNew, End - FirstNew);

    private bool HasAll => _held.Count + _saved.Count == End - FirstNew;

    public bool WasRunning(int ensemble) => _running.Count > 0 && _running.Contains(Checkpoints.RunningPath(ensemble));

    /// <summary>Takes a finished ensemble. True for the last, whose worker then calls <see cref="WriteFiles"/>.</summary>
    public bool Add(EnsembleResult result, bool hasCheckpoint)
    {
        lock (_gate)
        {
            _held.Add(result.Ensemble, result);
            _heldBytes += result.Bytes;
            if (!HasAll && (hasCheckpoint || _heldBytes > MostHeldBytes))
            {
                SaveFinished();
                Disk.Discard(Checkpoints.RunningPath(result.Ensemble));
            }

            return HasAll;
        }
    }

    /// <summary>Moves the finished ensembles from memory to a checkpoint.</summary>
    public void SaveFinished()
    {
        lock (_gate)
        {
            if (_held.Count > 0)
            {
                Checkpoints.SaveFinished(_held.Values).ForEach(saved => _saved.Add(saved.Ensemble, saved));
                Release();
            }
        }
    }

    public void WriteFiles()
    {
        lock (_gate)
        {
            double seconds =
                _before.ComputeSeconds
                + _held.Values.Sum(result => result.Seconds)
                + _saved.Values.Sum(saved => saved.Seconds);
            HashSet<string> verified = [];
            try
            {
                foreach (ShardTable table in Shard.Case.Tables)
                {
                    IEnumerable<EnsembleResult> results = NewEnsembles
                        .Where(ensemble => table.HasRowsOf(Shard.Case, ensemble))
                        .Select(ensemble =>
                            _held.GetValueOrDefault(ensemble)
                            ?? Checkpoints.Load(_saved[ensemble], verified, table.NeedsOnlyValues)
                        );
                    _folder.Disk.Write(_folder.FileOf(Shard, table), _folder.WorkOf(Shard), file =>
                        ShardFile.Write(
                            file,
                            Shard,
                            table,
                            _before.Batches(_folder, table).Concat(table.Batches(Shard.Case, results)),
                            seconds
                        )
                    );
                }
            }
            // A write that failed is reported even if its file looks whole, since it may not have reached the disk.
            catch (WorkFailedException failure) when (failure.InnerException is not IOException)
            {
                // A second process on this shard may have finished it, and cleared away the checkpoints that were being read.
                if (ShardStatus.Of(_folder, Shard).State != ShardState.Done)
                {
                    throw;
                }
            }

            Release();
            Disk.Discard(_folder.WorkOf(Shard));
        }
    }

    private void Release()
    {
        _held.Clear();
        _heldBytes = 0;
    }
}
