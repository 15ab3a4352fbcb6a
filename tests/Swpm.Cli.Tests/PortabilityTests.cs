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
        // Only the ordinary build heeds these variables.
        RunEveryKernel(Builds.Ordinary, "expected");
        _shell.Variables[feature] = "0";
        RunEveryKernel(Builds.Ordinary, "actual");
        AssertSameBits();
    }

    [Fact]
    public void The_native_build_gives_the_bits_of_the_ordinary_one()
    {
        RunEveryKernel(Builds.RequireNative(), "actual");
        RunEveryKernel(Builds.Ordinary, "expected");
        AssertSameBits();
    }

    private void RunEveryKernel(string program, string folder)
    {
        string[] settings = [EveryKernel, "ensembles=2", "particles=333", "observe.tails=[3,7]"];
        string[] overrides = [.. settings.SelectMany(setting => new[] { "--set", setting })];
        _shell.Run(program, ["run", "job.json", "--out", folder, .. overrides]).Expect(0);
    }

    private void AssertSameBits()
    {
        Duck.AssertSameResults(_shell.PathOf("expected"), _shell.PathOf("actual"));
        Duck.AssertSameTable(_shell.PathOf("expected"), _shell.PathOf("actual"), "particles/*.parquet");
    }
}
