using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Reading;

namespace Swpm.Pipeline.Tests.Electrons;

internal static class ElectronRun
{
    public static Job Steady(params string[] overrides) => JobReader.Parse(ElectronJob.Steady, "job.json", overrides);

    public static Job Timed(params string[] overrides) => JobReader.Parse(ElectronJob.Timed, "job.json", overrides);

    /// <summary>The settings that take a gas from the invented ones.</summary>
    public static string[] Model(string gas) =>
        [
            $"gas.path={Repository.PathOf("tests", "Support", "model-gases.txt")}",
            $$"""gas.fractions={"{{gas}}":1}""",
            "gas.temperature=300",
        ];
}
