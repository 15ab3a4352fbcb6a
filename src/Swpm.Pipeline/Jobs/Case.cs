using System.Text.Json.Nodes;
using Swpm.Core;
using Swpm.Pipeline.Jobs.Settings;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.Jobs;

/// <summary>One point of a sweep.</summary>
internal sealed class Case(
    int id,
    int firstShard,
    Manifest settings,
    IReadOnlyList<KeyValuePair<string, string>> sweptValues
)
{
    private readonly Lazy<InitialDistribution> _initial = new(() => settings.Initial.Create(settings));

    public int Id => id;

    public Manifest Settings => settings;

    public int Particles => settings.Particles ?? ((FileSettings)settings.Initial).Loaded.Count;

    public IReadOnlyList<KeyValuePair<string, string>> SweptValues => sweptValues;

    public string Label => sweptValues.Count == 0 ? settings.Name! : LabelOf(sweptValues);

    public InitialDistribution Initial => _initial.Value;

    public double[] OutputTimes => field ??= settings.Time.OutputTimes();

    public Quantity[] Quantities => field ??= [.. Quantity.Of(settings.Observe, Units)];

    public Units Units => field ??= settings.Gas.Units;

    /// <summary>In equilibrium, at the initial distribution's temperature.</summary>
    public double MeanCollisionTime =>
        1 / settings.Gas.Create().CollisionFrequency(Math.Max(0, Initial.Moments.Temperature));

    /// <summary>How many mean collision times the case spans.</summary>
    public double CollisionTimes => settings.Time.End / MeanCollisionTime;

    public bool HasSnapshots => settings.Snapshots is { PerShard: > 0, Times.Length: > 0 };

    /// <summary>The settings that shape the shards, as a manifest without a sweep.</summary>
    public string SettingsText => field ??= WriteSettings();

    public int ShardCount => ShardCountOf(settings);

    public IEnumerable<Shard> Shards =>
        Enumerable.Range(0, ShardCount).Select(index => new Shard(this, index, firstShard + index));

    public static int ShardCountOf(Manifest settings) => (settings.Ensembles - 1) / settings.ShardSize + 1;

    /// <summary>A method, scheme, species or file speaks for itself; other values are given with their key.</summary>
    public static string LabelOf(IEnumerable<KeyValuePair<string, string>> values) =>
        string.Join(
            ", ",
            values.Select(entry =>
                entry.Key switch
                {
                    "method.kind" or "method.reduction" or "gas.species" => entry.Value,
                    "initial.path" => Path.GetFileName(entry.Value),
                    _ => $"{entry.Key}={entry.Value}",
                }
            )
        );

    public Simulation CreateSimulation() => new(Initial, Particles, settings.Gas.Create(), settings.CreateMethod());

    private string WriteSettings()
    {
        JsonObject json = settings.ToJson();
        json.Remove("name");
        json.Remove("statistics");
        return json.ToJsonString(SettingsJson.Compact);
    }
}
