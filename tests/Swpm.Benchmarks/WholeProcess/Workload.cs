namespace Swpm.Benchmarks.WholeProcess;

/// <summary>A bundled job with some settings changed.</summary>
internal sealed record Workload(string Name, int Ensembles, params string[] Settings)
{
    /// <summary>The two sizes of the paper's case that are compared with the baseline.</summary>
    public static IReadOnlyList<(int Particles, int Ensembles)> PaperSizes { get; } = [(1024, 8000), (10_240, 800)];

    public static Workload Million { get; } = Paper(1_000_000, 8);

    public static Workload Paper(int particles, int ensembles) =>
        new("two-maxwellians", ensembles, $"particles={particles}");

    public static Workload Argon(string method, int ensembles) => new("argon", ensembles, $"method.kind={method}");

    public static Workload Tails(int ensembles) => new("bkw-tails", ensembles);

    public Workload With(params string[] settings) => this with { Settings = [.. Settings, .. settings] };
}
