using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Swpm.Pipeline.Jobs.Settings;

/// <summary>Settings as JSON, in the one spelling that is stored and compared.</summary>
internal static partial class SettingsJson
{
    public static JsonSerializerOptions Compact { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            TypeInfoResolver = Generated.Default,
        };

    public static JsonSerializerOptions Indented { get; } = new(Compact) { WriteIndented = true, NewLine = "\n" };

    public static JsonObject ToJson(this Manifest manifest) =>
        JsonSerializer.SerializeToNode(manifest, Compact.GetTypeInfo(typeof(Manifest)))!.AsObject();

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

    /// <summary>Covers every section and kind that a manifest can hold, so a new one needs no line here.</summary>
    /// <remarks>It must not read settings: generated code would replace the defaults of omitted keys with zeros.</remarks>
    [JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
    [JsonSerializable(typeof(Manifest))]
    private sealed partial class Generated : JsonSerializerContext;
}
