using System.Text.Json;
using System.Text.Json.Nodes;

namespace Swpm.Pipeline.Jobs;

/// <summary>Settings as JSON, in the one spelling that is stored and compared.</summary>
internal static class SettingsJson
{
    public static JsonObject ToJson(this Manifest manifest) =>
        JsonSerializer.SerializeToNode(manifest, manifest.Problem.Json)!.AsObject();

    /// <summary>Each value under its dotted key. A list of numbers counts as one value.</summary>
    public static OrderedDictionary<string, string> Flatten(this Manifest manifest)
    {
        OrderedDictionary<string, string> values = [];
        Add("", manifest.ToJson());
        return values;

        void Add(string key, JsonNode node)
        {
            IEnumerable<(string Name, JsonNode? Value)>? children = node switch
            {
                JsonObject section => section.Select(member => (member.Key, member.Value)),
                JsonArray list when list.FirstOrDefault() is JsonObject => list.Select((item, index) => ($"{index}", item)),
                _ => null,
            };
            if (children is null)
            {
                values[key] =
                    node.GetValueKind() == JsonValueKind.String
                        ? node.GetValue<string>()
                        : node.ToJsonString(JsonStyle.Compact);
            }

            foreach (var (name, child) in children ?? [])
            {
                Add(key == "" ? name : $"{key}.{name}", child!);
            }
        }
    }
}
