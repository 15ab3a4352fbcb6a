using Apache.Arrow;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Results;
using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.RunFolders;

internal enum ShardState
{
    Done,
    Started,
    Missing,
    Damaged,
}

/// <summary>What a run folder holds of one shard.</summary>
/// <param name="Shard">The shard.</param>
/// <param name="State">Its state.</param>
/// <param name="Ensembles">How many of its first ensembles all its files hold, soundly.</param>
/// <param name="ComputeSeconds">The time that those took.</param>
/// <param name="Damage">The damaged file, and what is wrong with it.</param>
internal sealed record ShardStatus(
    Shard Shard,
    ShardState State,
    int Ensembles = 0,
    double ComputeSeconds = 0,
    string? Damage = null
)
{
    public static ShardStatus Of(RunFolder folder, Shard shard, bool verify = true)
    {
        List<(int Ensembles, double Seconds)> held = [];
        foreach (ShardTable table in shard.Case.Tables)
        {
            string path = folder.FileOf(shard, table);
            try
            {
                using ShardFile? file = folder.Disk.Read(path, () => ShardFile.Open(folder, shard, table, verify));
                held.Add(file is null ? default : (Math.Min(file.Ensembles, shard.Ensembles), file.ComputeSeconds));
            }
            catch (DamagedFileException damage)
            {
                return new(shard, ShardState.Damaged, Damage: $"{path} is damaged: {damage.Message}");
            }
        }

        (int ensembles, double seconds) = held.Min();
        ShardState state =
            ensembles == shard.Ensembles ? ShardState.Done
            : ensembles > 0 || folder.Disk.Has(folder.WorkOf(shard)) ? ShardState.Started
            : ShardState.Missing;
        return new(shard, state, ensembles, seconds);
    }

    /// <summary>The rows of the ensembles that were found sound. A batch is valid only until the next is asked for.</summary>
    public IEnumerable<RecordBatch> Batches(RunFolder folder, ShardTable table)
    {
        if (Ensembles == 0)
        {
            yield break;
        }

        using ShardFile file = Reopen(folder, table);
        foreach (RecordBatch batch in file.Batches(Shard.FirstEnsemble + Ensembles))
        {
            yield return batch;
        }
    }

    private ShardFile Reopen(RunFolder folder, ShardTable table)
    {
        string path = folder.FileOf(Shard, table),
            change = "it is gone or has fewer rows";
        try
        {
            ShardFile? file = folder.Disk.Read(path, () => ShardFile.Open(folder, Shard, table));
            if (file?.Ensembles >= Ensembles)
            {
                return file;
            }

            file?.Dispose();
        }
        catch (DamagedFileException damage)
        {
            change = damage.Message;
        }

        throw new WorkFailedException($"{path} changed while it was in use: {change}. Run the same command again.");
    }
}
