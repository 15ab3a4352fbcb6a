using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Swpm.Pipeline.Common;

/// <summary>The one spelling of JSON that is stored and compared.</summary>
internal static class JsonStyle
{
    public static JsonSerializerOptions Compact { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            TypeInfoResolver = JsonTypeInfoResolver.Combine(),
        };

    public static JsonSerializerOptions Indented { get; } = new(Compact) { WriteIndented = true, NewLine = "\n" };

    /// <summary>How generated code writes a type in this spelling.</summary>
    public static JsonTypeInfo Of<T>(JsonSerializerContext generated) =>
        new JsonSerializerOptions(Compact) { TypeInfoResolver = generated }.GetTypeInfo(typeof(T));
}
