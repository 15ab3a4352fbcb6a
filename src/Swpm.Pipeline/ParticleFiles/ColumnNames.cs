using System.Text.RegularExpressions;

namespace Swpm.Pipeline.ParticleFiles;

/// <summary>What the names in a header mean.</summary>
internal static partial class ColumnNames
{
    private static readonly string[] Weights =
    [
        "weight",
        "weights",
        "weighting",
        "g",
        "fnum",
        "wt",
        "wgt",
        "pstochasticwt",
        "particleweight",
        "statisticalweight",
    ];

    // Velocities in some codes, but momenta, or with w a weight, in others.
    private static readonly string[][] DoubtfulVelocities =
    [
        ["u", "v", "w"],
        ["ux", "uy", "uz"],
        ["v1", "v2", "v3"],
        ["cx", "cy", "cz"],
    ];

    /// <summary>The name without its unit, case and punctuation: "V_x [m/s]" gives "vx".</summary>
    public static string Key(string name) =>
        string.Concat(Unit().Replace(name, "").Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static string UnitOf(string name) => Unit().Match(name).Groups[1].Value.Trim();

    public static string Unnamed(int number) => $"column_{number}";

    public static bool IsVelocity(string name, char axis) =>
        Key(name) is var key
        && (
            key == $"v{axis}"
            || key == $"vel{axis}"
            || key == $"velocity{axis}"
            || key == $"{axis}vel"
            || key == $"{axis}velocity"
        );

    public static bool IsWeight(string name) => Weights.Contains(Key(name));

    public static bool MayBeWeight(string name) =>
        Key(name) is var key && (key == "w" || key.Contains("weight", StringComparison.Ordinal));

    /// <summary>Whether different values in this column are different states of the gas.</summary>
    public static bool TellsSnapshots(string name) =>
        Key(name) is "caseid" or "case" or "ensemble" or "time" or "t" or "step" or "timestep";

    public static string[]? DoubtfulVelocity(IReadOnlyList<string> names) =>
        DoubtfulVelocities.FirstOrDefault(triple => triple.All(key => names.Any(name => Key(name) == key)));

    public static bool LookLikeHeader(string[] names, IReadOnlyList<string>? chosen) =>
        "xyz".Count(axis => names.Any(name => IsVelocity(name, axis))) >= 2
        || DoubtfulVelocity(names) is not null
        || chosen?.All(wanted => !int.TryParse(wanted, out _) && names.Any(name => Key(name) == Key(wanted))) == true;

    /// <summary>The names in a line. Between blanks, a unit in brackets belongs to the name before it.</summary>
    public static string[] FromHeader(string line, char delimiter)
    {
        List<string> names = [];
        foreach (string field in WithoutExtras(Fields.Split(line, delimiter), 0))
        {
            if (delimiter == Fields.Blanks && names.Count > 0 && field is ['[' or '(', ..])
            {
                names[^1] += $" {field}";
            }
            else
            {
                names.Add(field == "" ? Unnamed(names.Count + 1) : field);
            }
        }

        return [.. names];
    }

    /// <summary>Without the empty fields, or the comment, that may follow the first <paramref name="columns"/>.</summary>
    public static string[] WithoutExtras(string[] fields, int columns) =>
        columns > 0 && fields.Skip(columns).FirstOrDefault() is ['#', ..]
            ? fields[..columns]
            : fields[..Math.Max(Math.Min(columns, fields.Length), Array.FindLastIndex(fields, field => field != "") + 1)];

    public static string HowToName(params string[] example) =>
        $"name the columns of vx, vy, vz and any weight: --columns {Phrases.ShellWord(string.Join(',', example))} for reduce, "
        + $"or \"columns\": [{string.Join(", ", example.Select(Phrases.Quote))}] in a job.";

    [GeneratedRegex(@"[\[(]([^\])]*[^\])\d][^\])]*)[\])]\s*$", RegexOptions.NonBacktracking)]
    private static partial Regex Unit();
}
