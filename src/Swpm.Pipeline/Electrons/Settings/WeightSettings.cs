using System.Text.Json.Serialization;

namespace Swpm.Pipeline.Electrons.Settings;

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(TailWeightSettings), "importance")]
[JsonDerivedType(typeof(EqualWeightSettings), "dsmc")]
internal abstract record WeightSettings;

internal sealed record TailWeightSettings : WeightSettings;

internal sealed record EqualWeightSettings : WeightSettings;
