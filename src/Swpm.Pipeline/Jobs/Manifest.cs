using System.ComponentModel;
using System.Text.Json.Serialization;
using Swpm.Pipeline.Settings;

namespace Swpm.Pipeline.Jobs;

/// <summary>
/// The settings of one case. These types are the one definition of the manifest's keys, defaults and ranges.
/// </summary>
/// <remarks>Each kind of problem adds its own keys, which are written between the seed and the statistics.</remarks>
internal abstract record Manifest
{
    [JsonPropertyOrder(-1), JobWide, Between(1, 1), Description("The version of the manifest's format.")]
    public int Version { get; init; } = 1;

    [JsonPropertyOrder(-1), JobWide, Description("A title for the report. The default is the file's name.")]
    public string? Name { get; init; }

    [JsonPropertyOrder(-1), Between(0, long.MaxValue)]
    [Description("With an ensemble's number, this fixes all its random numbers.")]
    public long Seed { get; init; } = 1;

    public abstract int Ensembles { get; init; }

    public abstract int ShardSize { get; init; }

    [JsonPropertyOrder(1), JobWide, Description("How the confidence intervals are computed.")]
    public StatisticsSettings Statistics { get; init; } = new();

    internal abstract Problem Problem { get; }
}
