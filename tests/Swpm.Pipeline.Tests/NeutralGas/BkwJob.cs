using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Reading;

namespace Swpm.Pipeline.Tests.NeutralGas;

internal static class BkwJob
{
    /// <summary>The shipped job for the tails of the BKW solution, with T = 1, K(0) = 0.6 and t up to 6.</summary>
    public static Job With(params string[] overrides) =>
        JobReader.Parse(File.ReadAllText(Repository.PathOf("jobs", "bkw-tails.json")), "bkw-tails.json", overrides);
}
