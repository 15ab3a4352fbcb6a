using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Swpm.Pipeline.Jobs.Settings;

/// <summary>Settings as JSON, in the one spelling that is stored and compared.</summary>
internal static class SettingsJson
{
    public static JsonSerializerOptions Compact { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        };

    public static JsonSerializerOptions Indented { get; } = new(Compact) { WriteIndented = true, NewLine = "\n" };

    public static JsonObject ToJson(this Manifest manifest) =>
        JsonSerializer.SerializeToNode(manifest, Compact)!.AsObject();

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
                    node.GetValueKind() == JsonValueKind.String ? node.GetValue<string>() : node.ToJsonString(Compact);
            }

            foreach (var (name, child) in children ?? [])
            {
                Add(key == "" ? name : $"{key}.{name}", child!);
            }
        }
    }
}
