using Swpm.Pipeline.Electrons;
using Swpm.Pipeline.Jobs.Reading;
using Swpm.Pipeline.NeutralGas;

namespace Swpm.Pipeline.Jobs;

/// <summary>The one place that names the kinds of problem.</summary>
internal static class Problems
{
    /// <summary>The first takes the manifests that no other claims.</summary>
    public static IReadOnlyList<Problem> All { get; } = [GasProblem.Instance, SwarmProblem.Instance];

    public static Problem Of(SectionNode manifest) => All.Last(problem => problem.Claims(manifest));
}
