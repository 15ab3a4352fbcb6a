namespace Swpm.Pipeline.ParticleFiles.Naming;

/// <summary>Three columns whose names differ only in the axis, such as "U:0", "U:1" and "U:2".</summary>
/// <param name="Stem">What the names share, as a key.</param>
/// <param name="Axes">The three letters or digits that tell them apart.</param>
/// <param name="Columns">Their places, in the order of the axes.</param>
internal sealed record VectorColumns(string Stem, string Axes, int[] Columns)
{
    /// <summary>Beyond doubt. "V1" is also what R calls any first column, and "ux" is a momentum in some codes.</summary>
    public bool IsVelocity =>
        Stem is "vel" or "velo" or "vels" or "velocity" or "velocities" || (Stem == "v" && Axes == "xyz");

    public bool MayBeVelocity =>
        Stem is "u" or "c" or [.., 'v' or 'u'] or ['v', _]
        || Stem.Contains("vel", StringComparison.Ordinal)
        || Axes == "uvw";

    public bool IsMomentum => Stem == "p" || Stem.Contains("mom", StringComparison.Ordinal);

    public static List<VectorColumns> Find(IReadOnlyList<string> names)
    {
        ILookup<string, int> places = names.Index().ToLookup(name => ColumnNames.Key(name.Item), name => name.Index);
        List<VectorColumns> found = [];
        foreach (string key in places.Select(place => place.Key).Where(key => key != ""))
        {
            foreach (string axes in new[] { "xyz", "uvw", "012", "123" })
            {
                if (key[^1] == axes[0])
                {
                    Try(key[..^1], axes, axis => key[..^1] + axis);
                }

                if (key.Length > 1 && key[0] == 'x' && axes == "xyz")
                {
                    Try(key[1..], axes, axis => axis + key[1..]);
                }
            }
        }

        return found;

        void Try(string stem, string axes, Func<char, string> keyOf)
        {
            // Numbered columns are a vector only if there are just three.
            bool isLonger =
                char.IsDigit(axes[0])
                && (
                    stem == "column"
                    || places.Contains(keyOf((char)(axes[0] - 1)))
                    || places.Contains(keyOf((char)(axes[2] + 1)))
                );
            if (!isLonger && axes.All(axis => places.Contains(keyOf(axis))))
            {
                found.Add(new(stem, axes, [.. axes.Select(axis => places[keyOf(axis)].First())]));
            }
        }
    }

    /// <summary>Whether the name alone says that the column is this component of the velocity.</summary>
    public static bool NamesVelocity(string name, char axis) =>
        ColumnNames.Key(name) is var key
        && (
            key == $"v{axis}"
            || key == $"vel{axis}"
            || key == $"velocity{axis}"
            || key == $"{axis}vel"
            || key == $"{axis}velocity"
        );
}
