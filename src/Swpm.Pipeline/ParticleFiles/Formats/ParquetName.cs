using ParquetSharp;
using ParquetSharp.Schema;

namespace Swpm.Pipeline.ParticleFiles.Formats;

/// <summary>What a stored column is called: <c>v.x</c> in a struct, and <c>v[0]</c>, <c>v[1]</c>, … in a list.</summary>
/// <param name="Start">The name up to the list's index, or all of it.</param>
/// <param name="End">What follows the index, or null if there is no list.</param>
internal sealed record ParquetName(string Start, string? End)
{
    public string Whole => Start + End;

    /// <summary>Null for the parts of a map, a list of lists or a variant, whose places differ from row to row.</summary>
    public static ParquetName? Of(ColumnDescriptor column)
    {
        List<Node> path = [];
        for (Node node = column.SchemaNode; node.Parent is Node parent; node = parent)
        {
            path.Insert(0, node);
        }

        if (column.MaxRepetitionLevel > 1 || path.SkipLast(1).Any(group => !IsPlain(group) && !IsList(group)))
        {
            return null;
        }

        int repeated = path.FindIndex(node => node.Repetition == Repetition.Repeated);
        string[] names = [.. path.Select(node => node.Name)];
        if (repeated < 0)
        {
            return new(string.Join('.', names), null);
        }

        // A list wraps its element in one or two levels whose names mean nothing. Older writers have none or one.
        bool isWrapped = repeated > 0 && IsList(path[repeated - 1]),
            isWrappedTwice =
                isWrapped
                && path[repeated] is GroupNode { FieldCount: 1, Name: not "array" }
                && names[repeated] != $"{names[repeated - 1]}_tuple";
        return new(
            string.Join('.', names[..(isWrapped ? repeated : repeated + 1)]),
            string.Concat(names[(repeated + (isWrappedTwice ? 2 : 1))..].Select(name => $".{name}"))
        );
    }

    public string OfElement(int element) => End is null ? Start : $"{Start}[{element}]{End}";

    private static bool IsPlain(Node group) => ParquetTypes.Known(() => group.LogicalType) is NoneLogicalType;

    private static bool IsList(Node group) => ParquetTypes.Known(() => group.LogicalType) is ListLogicalType;
}
