using Apache.Arrow;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Reading;
using Swpm.Pipeline.Storage;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.Merging;

/// <summary>Streams a run's shards into the summary and cases tables.</summary>
internal static class Merger
{
    public const string PartialKey = "swpm.partial";

    /// <exception cref="IncompleteRunException">Shards are missing or damaged, and a partial result was not asked for.</exception>
    public static RunSummary Merge(RunFolder folder, bool allowPartial, int threads, CancellationToken stop)
    {
        RunStatus status = RunStatus.Of(folder, TaskShare.Everything, stop);
        bool hasRows = status.Shards.Any(shard => shard.Ensembles > 0);
        if (!allowPartial || !hasRows)
        {
            status.RequireComplete(
                hasRows ? $"\nTo look at the rest meanwhile: swpm merge {Phrases.ShellWord(folder.Root)} --partial" : ""
            );
        }

        Dictionary<string, string> metadata = folder.JobMetadata();
        metadata[PartialKey] = status.IsComplete ? "false" : "true";

        // If this merge is cut short, an old report must not stand beside a summary that says something else.
        bool outdatesReport = folder.Disk.Has(folder.ReportFile) && !(status.IsComplete && IsUpToDate(folder));
        var cases = new CaseSummary[folder.Job.Cases.Count];
        Write(
            MergedTables.Summary,
            status.Shards.GroupBy(shard => shard.Shard.Case).SelectMany(shards => MergeCase(shards.Key, shards))
        );
        Write(MergedTables.Cases, [MergedTables.Cases.Batch(cases)]);
        return new(folder.Job, cases);

        void Write(Table table, IEnumerable<RecordBatch> batches) =>
            folder.Disk.Write(
                folder.FileOf(table),
                folder.Work,
                file => TableWriter.Write(file, table.Schema, batches, metadata),
                beforeRename: outdatesReport ? () => folder.Disk.Delete(folder.ReportFile) : null
            );

        IEnumerable<RecordBatch> MergeCase(Case @case, IEnumerable<ShardStatus> shards)
        {
            var statistics = new CaseStatistics(@case);
            var moments = new MomentsTable(@case.Quantities);
            foreach (RecordBatch batch in shards.SelectMany(shard => shard.Batches(folder, moments)))
            {
                stop.ThrowIfCancellationRequested();
                statistics.Add(batch, threads);
            }

            Estimate[] estimates = [.. statistics.Estimates()];
            cases[@case.Id] = new(@case, estimates)
            {
                ComputeSeconds = shards.Sum(shard => shard.ComputeSeconds),
                HeatFluxErrors = @case.Settings.Observe.Reductions
                    ? HeatFluxErrors.Of(shards.SelectMany(shard => shard.Batches(folder, ReductionsTable.Instance)))
                    : null,
            };
            return estimates.Chunk(1 << 15).Select(rows => MergedTables.Summary.Batch(rows));
        }
    }

    /// <summary>Whether a merge has nothing left to do.</summary>
    public static bool IsFinished(RunFolder folder) => folder.Disk.Has(folder.ReportFile) && IsUpToDate(folder);

    /// <summary>Whether the merged tables are sound, whole, and of the job as it now stands.</summary>
    public static bool IsUpToDate(RunFolder folder) =>
        new Table[] { MergedTables.Summary, MergedTables.Cases }.All(table =>
        {
            try
            {
                using TableReader? reader = folder.Disk.Read(folder.FileOf(table), () =>
                    TableReader.Open(folder.FileOf(table))
                );
                return reader?.Metadata.GetValueOrDefault(PartialKey) == "false"
                    && FrozenJob.Write(JobReader.Parse(reader.Metadata[ShardFile.SettingsKey], folder.JobFile))
                        == FrozenJob.Write(folder.Job);
            }
            catch (DamagedFileException)
            {
                return false;
            }
        });
}
