using System.ComponentModel;
using System.Text.Json.Serialization;
using Swpm.Pipeline.Settings;

namespace Swpm.Pipeline.Electrons.Settings;

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(MaxwellianStartSettings), "electrons")]
internal abstract record StartSettings;

internal sealed record MaxwellianStartSettings : StartSettings
{
    [Between(0, 1e4), Description("The mean energy of an isotropic Maxwellian, in eV.")]
    public double MeanEnergy { get; init; } = 1;
}
