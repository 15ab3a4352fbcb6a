namespace Swpm.Pipeline.Settings;

/// <summary>The range of a number, or of each number in a list.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class BetweenAttribute(double least, double most) : Attribute
{
    public double Least => least;

    public double Most => most;

    /// <summary>The number must lie strictly above <see cref="Least"/>.</summary>
    public bool Above { get; init; }
}

/// <summary>The length of a list.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ItemsAttribute(int least, int most) : Attribute
{
    public int Least => least;

    public int Most => most;
}

/// <summary>The words that a key takes.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal class OneOfAttribute(params string[] choices) : Attribute
{
    public IReadOnlyList<string> Choices => choices;
}

/// <summary>A key that all cases share, and that therefore cannot be swept.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class JobWideAttribute : Attribute;

/// <summary>A single text may stand for a list of one, or for a value under the name <see cref="Everything"/>.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OrOneTextAttribute : Attribute
{
    public const string Everything = "*";
}

/// <summary>A section with rules that involve more than one value.</summary>
internal interface ICheckedSection
{
    void Check(ISectionCheck check);
}

/// <summary>Collects the mistakes of one section. Keys are relative to it, and may have dots.</summary>
internal interface ISectionCheck
{
    /// <summary>Whether these keys were read without a mistake, so that their values can be used.</summary>
    bool AreSound(params string[] keys);

    void Refuse(string key, string message);
}
