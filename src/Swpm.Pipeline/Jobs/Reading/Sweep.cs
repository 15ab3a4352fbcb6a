using Swpm.Pipeline.Settings;

namespace Swpm.Pipeline.Jobs.Reading;

/// <summary>Turns a manifest with a sweep into one manifest per case.</summary>
internal static class Sweep
{
    private const string Example = """Write it like [{"particles": [256, 512]}].""";

    public static IEnumerable<SectionNode> Expand(SectionNode root, Mistakes mistakes)
    {
        IEnumerable<SectionNode> cases = [root.Without("sweep")];
        foreach (List<(string Key, ListNode Values)> axis in ReadAxes(root["sweep"], mistakes))
        {
            cases = cases.SelectMany(before =>
                Enumerable
                    .Range(0, axis[0].Values.Items.Length)
                    .Select(point =>
                        axis.Aggregate(before, (node, swept) =>
                            Overrides.Apply(node, swept.Key, swept.Values.Items[point], mistakes)
                        )
                    )
            );
        }

        return cases;
    }

    private static List<List<(string Key, ListNode Values)>> ReadAxes(Node? sweep, Mistakes mistakes)
    {
        List<List<(string Key, ListNode Values)>> axes = [];
        if (sweep is not ListNode list)
        {
            if (sweep is not null)
            {
                mistakes.Add(sweep.Origin, "sweep", $"expected a list of axes, not {sweep.Describe()}. {Example}");
            }

            return axes;
        }

        List<string> sweptBefore = [];
        double cases = 1;
        foreach (Node item in list.Items)
        {
            if (item is not SectionNode { Members.Length: > 0 } axis)
            {
                mistakes.Add(item.Origin, "sweep", $"an axis needs a key with a list of values. {Example}");
            }
            else if (ReadAxis(axis, sweptBefore, mistakes) is [var first, ..] keys)
            {
                axes.Add(keys);
                cases *= first.Values.Items.Length;
            }
        }

        if (cases > Limits.Cases)
        {
            mistakes.Add(
                sweep.Origin,
                "sweep",
                $"{cases:N0} cases are more than the limit of {Limits.Cases:N0}. Split the job."
            );
            mistakes.ThrowIfAny();
        }

        return axes;
    }

    private static List<(string Key, ListNode Values)> ReadAxis(
        SectionNode axis,
        List<string> sweptBefore,
        Mistakes mistakes
    )
    {
        List<(string Key, ListNode Values)> keys = [];

        // A section goes in before the keys inside it, in whatever order they were written.
        foreach (var (key, origin, written, _) in axis.Members.OrderBy(member => Overrides.Steps(member.Name).Length))
        {
            Node? value =
                written is SectionNode
                    ? (SectionBinder.Bind(typeof(SweepRange), written, $"sweep: {key}", mistakes) as SweepRange)?.Values(
                        origin
                    )
                    : written;
            if (value is null)
            {
                continue;
            }

            string[] steps = Overrides.Steps(key);
            string path = string.Join('.', steps).ToLowerInvariant() + ".";
            string? mistake = value switch
            {
                _ when sweptBefore.Count >= Limits.SweptKeys => $"a sweep takes at most {Limits.SweptKeys} keys.",
                not ListNode { Items.Length: > 0 } => "expected a list with one value for each point of the axis, "
                    + """or a range such as { "from": 1, "to": 100, "count": 5, "spacing": "log" }.""",
                _ when Problems.All.Any(problem =>
                        SectionShape.Of(problem.Json.Type).Find(steps[0]) is { IsJobWide: true }
                    ) => "all cases share this key, so it cannot be swept. Move it to the top level.",
                _ when sweptBefore.Exists(earlier => earlier.StartsWith(path, StringComparison.Ordinal)) =>
                    "this would overwrite what an earlier axis sweeps. Sweep a key once, and a section before the keys in it.",
                ListNode values when keys.Count > 0 && values.Items.Length != keys[0].Values.Items.Length =>
                    $"{values.Items.Length} values, but {keys[0].Key} has {keys[0].Values.Items.Length}. The keys of one axis "
                        + "move together; to cross them, give each its own axis.",
                _ => null,
            };
            if (mistake is null)
            {
                keys.Add((key, (ListNode)value));
                sweptBefore.Add(path);
            }
            else
            {
                mistakes.Add(origin, $"sweep: {key}", mistake);
            }
        }

        return keys;
    }
}
