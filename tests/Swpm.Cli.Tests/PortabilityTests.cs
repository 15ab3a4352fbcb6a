namespace Swpm.Cli.Tests;

/// <summary>A cluster mixes processors, and a resumed shard may land on any of them.</summary>
public sealed class PortabilityTests : IDisposable
{
    private const string EveryKernel = """
        sweep=[{"method":[{"kind":"dsmc"},{"reduction":"energy","kappa":0},{"reduction":"energy-heat-flux"},{"reduction":"pressure-heat-flux"},
                          {"reduction":"balanced"},{"kind":"importance"}]},
               {"initial.kind":["maxwellians","bkw"],"initial.sampling":["stratified","random"],
                "gas":[{"kind":"maxwell"},{"kind":"vss","species":"He","numberDensity":1e17}]}]
        """;

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableAVX2")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    [InlineData("DOTNET_TieredCompilation")]
    public void The_bits_are_the_same_with_this_switched_off(string feature)
    {
        string[] run =
        [
            "run",
            "job.json",
            "--set",
            EveryKernel,
            "--set",
            "ensembles=2",
            "--set",
            "particles=333",
            "--set",
            "observe.tails=[3,7]",
            "--out",
        ];
        _shell.Swpm([.. run, "native"]).Expect(0);
        _shell.Variables[feature] = "0";
        _shell.Swpm([.. run, "narrow"]).Expect(0);
        Duck.AssertSameResults(_shell.PathOf("native"), _shell.PathOf("narrow"));
        Duck.AssertSameTable(_shell.PathOf("native"), _shell.PathOf("narrow"), "particles/*.parquet");
    }
}
