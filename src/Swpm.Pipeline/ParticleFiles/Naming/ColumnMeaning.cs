namespace Swpm.Pipeline.ParticleFiles.Naming;

/// <summary>What a column's name, its unit and its neighbours suggest.</summary>
internal enum ColumnMeaning
{
    /// <summary>Only its values can tell.</summary>
    Unknown,
    Weight,
    MaybeWeight,

    /// <summary>Different values are different states of the gas.</summary>
    Snapshot,
    MaybeSnapshot,
    ParticleId,

    /// <summary>A cell, a species or the like: it divides one state of the gas.</summary>
    Group,

    /// <summary>Something else about a particle, such as its position or its energy.</summary>
    Property,
}
