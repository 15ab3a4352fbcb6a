namespace Swpm.Pipeline.ParticleFiles.Naming;

/// <summary>Reads the meaning of a header. A name that is not here is unknown, and is never taken to be harmless.</summary>
internal static class Vocabulary
{
    private static readonly HashSet<string> Weights = Set(
        "weight weights weighting g fnum wt wgt pstochasticwt particleweight statisticalweight"
    );

    private static readonly HashSet<string> WeightWords = Set(
        "w ws wt wts wgt wght pw sw mw spwt mpw mpf fn fnum np npart nparts nparticle nparticles particles nreal neff "
            + "count counts multiplicity mult factor fraction frac probability prob freq importance per gewicht poids peso"
    );

    private static readonly HashSet<string> Snapshots = Set("caseid case ensemble time t step timestep frame snapshot");

    private static readonly HashSet<string> SnapshotWords = Set(
        "t it iter iteration cycle dump run case ensemble realization realisation replica trial shot turn output file "
            + "date epoch tick zeit temps tiempo"
    );

    /// <summary>With one of these, a time belongs to the particle and not to the snapshot.</summary>
    private static readonly string[] OwnTimes =
    [
        .. Set("birth born life inject creat residen flight releas emi colli start arriv delta dt age tof stepfraction"),
    ];

    private static readonly HashSet<string> Ids = Set(
        "id ids pid uid tag particle particleid partid atom atomid ident identifier origid particleindex trackid"
    );

    private static readonly HashSet<string> Groups = Set(
        "type typeid species spec ispecies isp kind element symbol name label cell cellid icell elem zone region group "
            + "proc processor rank cpu mol molecule material phase class category cluster beam component "
            + "bin patch tile domain layer source origin parent family pdg"
    );

    private static readonly HashSet<string> Properties = Set(
        "x y z r i j k d m q e u v id idx index row unnamed pos position positions coord coords coordinate coordinates "
            + "point points xs ys zs xu yu zu mass masses charge charges radius radii diameter diam size energy energies "
            + "ke pe ek ekin epot etot erot evib eelec eint ei kinetic potential temp temperature speed vel velocity vmag "
            + "magnitude momentum momenta force forces acceleration spin gamma theta phi angle pitch distance height "
            + "pressure level state status flag flags active alive valid mask color colour red green blue alpha opacity "
            + "note notes comment remark collisions ncoll generation"
    );

    private static readonly HashSet<string> Numberings = Set("i id idx index no nr num number");

    private static readonly HashSet<string> TimeUnits = Set("s sec ms us µs μs ns ps fs");

    private static readonly HashSet<string> PropertyUnits = Set(
        "m cm mm um µm μm nm å k ev kev mev j amu u da g/mol kg/mol kg/kmol m/s cm/s km/s m/s2 m/s^2 m/s² rad deg pa v v/m"
    );

    public static ColumnMeaning[] Read(IReadOnlyList<string> names)
    {
        string[] keys = [.. names.Select(ColumnNames.Key)];
        HashSet<int> components = [.. VectorColumns.Find(names).SelectMany(vector => vector.Columns)];
        bool Has(string key) => keys.Contains(key);
        ColumnMeaning[] meanings =
        [
            .. names.Select(
                (name, column) =>
                    keys[column] switch
                    {
                        "r" or "g" or "b" or "a" when Has("r") && Has("g") && Has("b") => ColumnMeaning.Property,
                        "g" when Has("f") && Has("h") => ColumnMeaning.MaybeWeight,

                        // The name that reduce gives its weight when "weight" is taken.
                        "weight2" when Has("weight") => ColumnMeaning.Weight,
                        _ => Of(name, keys[column]) is var meaning
                        && meaning is ColumnMeaning.Unknown
                        && components.Contains(column)
                            ? ColumnMeaning.Property
                            : meaning,
                    }
            ),
        ];

        // The letter alone does not outrank a longer name.
        return
            keys.IndexOf("g") is >= 0 and int g
            && meanings[g] == ColumnMeaning.Weight
            && keys.Any(key => key is "nparticle" or "specwt" or "mpf")
            ? [.. meanings.Select((meaning, column) => column == g ? ColumnMeaning.MaybeWeight : meaning)]
            : meanings;
    }

    /// <summary>Whether a word that labels a number, in a comment or a header, means a state of the gas.</summary>
    public static bool NamesSnapshot(string word) =>
        Of(word, ColumnNames.Key(word)) is ColumnMeaning.Snapshot or ColumnMeaning.MaybeSnapshot;

    private static ColumnMeaning Of(string name, string key)
    {
        string[] words = ColumnNames.Words(name);
        string letters = string.Concat(words),
            unit = ColumnNames.UnitOf(name).ToLowerInvariant();
        bool Mentions(params string[] parts) => parts.Any(part => letters.Contains(part, StringComparison.Ordinal));

        // The last word says what a name is of: "beam_energy" is an energy, and "beam_intensity" no beam.
        string head = words.LastOrDefault(word => !Numberings.Contains(word), "");
        bool isTime = TimeUnits.Contains(unit) || Mentions("time", "step", "frame", "snap") || SnapshotWords.Contains(head);
        return true switch
        {
            _ when Weights.Contains(key) => PropertyUnits.Contains(unit) ? ColumnMeaning.MaybeWeight : ColumnMeaning.Weight,
            _ when PropertyUnits.Contains(unit) => ColumnMeaning.Property,
            _ when Snapshots.Contains(key) => ColumnMeaning.Snapshot,
            _ when words.Any(word => OwnTimes.Any(own => word.StartsWith(own, StringComparison.Ordinal)))
                    && (isTime || words.Contains("t"))
                    || letters is "age" or "dt" or "tof" or "dtremain" => ColumnMeaning.Property,
            _ when Mentions("weight", "macro", "superpart")
                    || letters.EndsWith("wt", StringComparison.Ordinal)
                    || WeightWords.Contains(letters)
                    || words.Any(WeightWords.Contains) => ColumnMeaning.MaybeWeight,
            _ when isTime => ColumnMeaning.MaybeSnapshot,
            _ when Ids.Contains(letters) => ColumnMeaning.ParticleId,

            // "n_species" or "num_mol" counts what the rest of the name says.
            _ when words is ["n" or "num" or "number", _, ..] => ColumnMeaning.Unknown,
            _ when Groups.Contains(letters) || Groups.Contains(head) => ColumnMeaning.Group,
            _ when Properties.Contains(letters)
                    || Properties.Contains(head)
                    || words is [.., "id" or "idx" or "index"]
                    || (words is [{ Length: > 2 } first, ..] && Properties.Contains(first)) => ColumnMeaning.Property,
            _ => ColumnMeaning.Unknown,
        };
    }

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}
