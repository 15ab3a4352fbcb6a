using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Swpm.Pipeline.Settings;

/// <summary>One key of a section, with what its annotations say.</summary>
internal sealed class SettingKey(PropertyInfo property)
{
    public PropertyInfo Property => property;

    public string Name { get; } = JsonNamingPolicy.CamelCase.ConvertName(property.Name);

    public bool IsRequired { get; } = property.IsDefined(typeof(RequiredMemberAttribute));

    public bool IsJobWide { get; } = property.IsDefined(typeof(JobWideAttribute));

    public bool TakesOneText { get; } = property.IsDefined(typeof(OrOneTextAttribute));

    public BetweenAttribute? Range { get; } = property.GetCustomAttribute<BetweenAttribute>();

    public ItemsAttribute? Items { get; } = property.GetCustomAttribute<ItemsAttribute>();

    public IReadOnlyList<string>? Choices { get; } = property.GetCustomAttribute<OneOfAttribute>()?.Choices;
}

/// <summary>The keys of a settings type and, if it is abstract, its kinds. The first kind is the default.</summary>
internal sealed class SectionShape
{
    private const string KeptWhole = "native.pubxml keeps this assembly whole.";

    private static readonly ConcurrentDictionary<Type, SectionShape> Shapes = [];

    private readonly Type _type;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = KeptWhole)]
    private SectionShape(Type type)
    {
        _type = type;
        Keys =
        [
            .. type.GetProperties()
                .Where(property => property.CanWrite)
                .OrderBy(property => property.GetCustomAttribute<JsonPropertyOrderAttribute>()?.Order ?? 0)
                .Select(property => new SettingKey(property)),
        ];
        Kinds =
        [
            .. type.GetCustomAttributes<JsonDerivedTypeAttribute>()
                .Select(kind => ((string)kind.TypeDiscriminator!, kind.DerivedType)),
        ];
    }

    public IReadOnlyList<SettingKey> Keys { get; }

    public IReadOnlyList<(string Name, Type Type)> Kinds { get; }

    public static SectionShape Of(Type type) => Shapes.GetOrAdd(type, static type => new(type));

    /// <summary>A section with every key at its default.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2077", Justification = KeptWhole)]
    public object Create() => Activator.CreateInstance(_type)!;

    public SettingKey? Find(string name) =>
        Keys.FirstOrDefault(key => key.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
