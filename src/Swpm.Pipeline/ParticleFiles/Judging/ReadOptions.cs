namespace Swpm.Pipeline.ParticleFiles.Judging;

/// <summary>How a particle file is to be read.</summary>
/// <param name="Columns">The user's names or numbers for vx, vy, vz and the weight.</param>
/// <param name="Where">Conditions COLUMN=VALUE that a row must meet.</param>
/// <param name="Pool">Whether several ensembles or times may be taken together.</param>
/// <param name="By">A column whose values divide the rows into cells.</param>
internal sealed record ReadOptions(
    IReadOnlyList<string>? Columns,
    IReadOnlyList<string> Where,
    bool Pool,
    string? By = null
)
{
    public static ReadOptions Default { get; } = new(null, [], false);

    /// <summary>False if the weights will be scaled to a sum of 1, so that a constant factor changes nothing.</summary>
    public bool ScaleMatters { get; init; } = true;
}
