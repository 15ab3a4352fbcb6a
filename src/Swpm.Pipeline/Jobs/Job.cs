using Swpm.Pipeline.Jobs.Settings;

namespace Swpm.Pipeline.Jobs;

/// <summary>A valid manifest, with its sweep laid out as cases and its cases as shards.</summary>
internal sealed class Job
{
    public Job(IReadOnlyList<Manifest> cases)
    {
        OrderedDictionary<string, string>[] values = [.. cases.Select(manifest => manifest.Flatten())];
        SweptKeys =
        [
            .. values
                .SelectMany(flat => flat)
                .GroupBy(entry => entry.Key, entry => entry.Value)
                .Where(key => key.Distinct().Skip(1).Any())
                .Select(key => key.Key)
                .OrderBy(key => !key.StartsWith("method.", StringComparison.Ordinal)),
        ];

        // A default that merely follows the end time is not worth naming.
        if (cases.All(manifest => manifest.Snapshots.Times!.SequenceEqual([manifest.Time.End])))
        {
            SweptKeys = [.. SweptKeys.Where(key => key != "snapshots.times")];
        }

        // Nor are a file's checksum, and the parameters that a species brings.
        SweptKeys =
        [
            .. SweptKeys.Where(key =>
                key != "initial.checksum" && !(SweptKeys.Contains("gas.species") && FollowsSpecies(key))
            ),
        ];

        List<Case> laidOut = [];
        foreach (var (id, manifest) in cases.Index())
        {
            laidOut.Add(
                new Case(
                    id,
                    ShardCount,
                    manifest,
                    [.. SweptKeys.Where(values[id].ContainsKey).Select(key => KeyValuePair.Create(key, values[id][key]))]
                )
            );
            ShardCount += laidOut[id].ShardCount;
        }

        Cases = laidOut;

        bool FollowsSpecies(string key) =>
            key is "gas.mass" or "gas.diameter" or "gas.omega" or "gas.alpha"
            && values
                .GroupBy(flat => flat.GetValueOrDefault("gas.species"), flat => flat.GetValueOrDefault(key))
                .All(same => same.Distinct().Count() == 1);
    }

    public IReadOnlyList<Case> Cases { get; }

    /// <summary>The dotted keys whose values differ between cases.</summary>
    public IReadOnlyList<string> SweptKeys { get; }

    public int ShardCount { get; }

    public IEnumerable<Shard> Shards => Cases.SelectMany(@case => @case.Shards);

    public string Name => Cases[0].Settings.Name!;

    public ObserveSettings Observe => Cases[0].Settings.Observe;

    public StatisticsSettings Statistics => Cases[0].Settings.Statistics;
}
