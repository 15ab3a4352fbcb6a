using Swpm.Pipeline.Jobs;

namespace Swpm.Pipeline.Merging;

/// <summary>The outcome of a merge.</summary>
internal sealed record RunSummary(Job Job, IReadOnlyList<CaseSummary> Cases)
{
    public bool IsPartial => MergedEnsembles < PlannedEnsembles;

    private long MergedEnsembles => Cases.Sum(summary => summary.Ensembles);

    private long PlannedEnsembles => Job.Cases.Sum(@case => (long)@case.Settings.Ensembles);

    public string Headline()
    {
        Case first = Job.Cases[0];
        string size =
            Cases.Count > 1
                ? Phrases.Count(Cases.Count, "case")
                : $"{Phrases.Count(MergedEnsembles, "ensemble")} of {first.Particles:N0} particles";
        string time = Job.SweptKeys.Contains("time.end")
            ? "each case's end time"
            : $"t = {first.Settings.Time.End:g}{(first.Units.IsSI ? " s" : "")}";
        return $"{size} at {time}, {100 * Job.Statistics.Confidence:0.#######}% confidence";
    }

    public string PartialNotice() => $"PARTIAL: only {MergedEnsembles:N0} of {PlannedEnsembles:N0} ensembles are merged.";

    /// <summary>What to change where a headline result is not reliable, once for each cause.</summary>
    public IEnumerable<string> Advice() =>
        Cases
            .SelectMany(@case => @case.AtEnd)
            .Where(Verdicts.IsHeadline)
            .Select(estimate => estimate.Doubt)
            .Distinct()
            .Order()
            .Select(Verdicts.Advice)
            .OfType<string>();
}
