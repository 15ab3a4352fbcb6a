namespace Swpm.Pipeline.Tables;

/// <summary>The units of a case's numbers.</summary>
internal sealed record Units(string Time, string Speed = "")
{
    public static Units Dimensionless { get; } = new("mean collision times");

    /// <summary>The name of a quantity, with its unit if it has one.</summary>
    public string Label(Quantity quantity) => Of(quantity) is { Length: > 0 } unit ? $"{quantity.Name} ({unit})" : quantity.Name;

    /// <summary>The unit of a quantity, or nothing for a pure number.</summary>
    public string Of(Quantity quantity) => quantity is null ? Time : "";
}
