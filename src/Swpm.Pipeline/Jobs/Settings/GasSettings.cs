using System.Text.Json.Serialization;
using Swpm.Core;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.Jobs.Settings;

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(MaxwellGasSettings), "maxwell")]
internal abstract record GasSettings
{
    internal virtual Units Units => Units.Dimensionless;

    public abstract Gas Create();
}

internal sealed record MaxwellGasSettings : GasSettings
{
    public override Gas Create() => Gas.Maxwell;
}
