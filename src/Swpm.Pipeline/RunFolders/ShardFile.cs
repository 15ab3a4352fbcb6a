using Apache.Arrow;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Results;
using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.RunFolders;

/// <summary>One table's file of one shard, with the metadata that ties it to its job.</summary>
internal sealed class ShardFile(TableReader reader, ShardTable table) : IDisposable
{
    public const string SettingsKey = "swpm.settings",
        UnitsKey = "swpm.units";
    private const string ShardKey = "swpm.shard",
        EnsemblesKey = "swpm.ensembles",
        SecondsKey = "swpm.compute_seconds";

    /// <summary>How many of the shard's ensembles it holds: fewer than all if <c>ensembles</c> was raised since.</summary>
    public int Ensembles { get; private init; }

    public double ComputeSeconds { get; private init; }

    /// <summary>Opens the file, or returns null if it does not exist.</summary>
    /// <exception cref="DamagedFileException">It is damaged, or belongs elsewhere.</exception>
    public static ShardFile? Open(RunFolder folder, Shard shard, ShardTable table, bool verify = true)
    {
        if (TableReader.Open(folder.FileOf(shard, table), verify) is not TableReader reader)
        {
            return null;
        }

        string Value(string key) => reader.Metadata.GetValueOrDefault(key, "");
        if (
            Value(ShardKey) != Identity(shard, table)
            || !IsOfCase(Value(SettingsKey), shard.Case)
            || !int.TryParse(Value(EnsemblesKey), out int ensembles)
            || !double.TryParse(Value(SecondsKey), out double seconds)
        )
        {
            reader.Dispose();
            throw new DamagedFileException("it belongs to another shard or job");
        }

        return new(reader, table) { Ensembles = ensembles, ComputeSeconds = seconds };
    }

    public static void Write(
        Stream file,
        Shard shard,
        ShardTable table,
        IEnumerable<RecordBatch> batches,
        double computeSeconds
    ) =>
        TableWriter.Write(
            file,
            table.Table.Schema,
            batches,
            new Dictionary<string, string>
            {
                [ShardKey] = Identity(shard, table),
                [EnsemblesKey] = $"{shard.Ensembles}",
                [SecondsKey] = $"{computeSeconds}",
                [UnitsKey] = shard.Case.Settings.Problem.DescribeUnits([shard.Case]),
                [SettingsKey] = shard.Case.SettingsText,
            }
        );

    /// <summary>
    /// Whether stored settings give the case's rows. Another version may spell them differently, so they are parsed.
    /// </summary>
    public static bool IsOfCase(string settings, Case @case)
    {
        try
        {
            return settings == @case.SettingsText
                || !FrozenJob
                    .Differences(FrozenJob.ParseStored(settings, SettingsKey).Cases[0].Settings, @case.Settings)
                    .Any();
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>The rows of the ensembles before <paramref name="endEnsemble"/>.</summary>
    public IEnumerable<RecordBatch> Batches(int endEnsemble)
    {
        foreach (RecordBatch batch in reader.Batches(table.Table.Schema))
        {
            int beyond = ((Int64Array)batch.Column(Column.Ensemble.Name)).Values.IndexOfAnyInRange(
                endEnsemble,
                long.MaxValue
            );
            if (beyond == 0)
            {
                yield break;
            }

            yield return beyond < 0 ? batch : batch.Slice(0, beyond);
        }
    }

    public void Dispose() => reader.Dispose();

    private static string Identity(Shard shard, ShardTable table) => $"{table.Name}/{shard.Name}";
}
