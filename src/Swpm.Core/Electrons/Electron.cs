namespace Swpm.Core.Electrons;

/// <summary>The constants of CODATA 2018 that electrons need.</summary>
internal static class Electron
{
    /// <summary>e/m, in C/kg.</summary>
    public const double ChargePerMass = 1.75882001076e11;

    /// <summary>√(2e/m): the speed in m/s of an electron of 1 eV.</summary>
    public const double SpeedAtOneVolt = 593_096.958_474_750_5;

    /// <summary>Boltzmann's constant, in eV/K.</summary>
    public const double VoltsPerKelvin = 8.617333262e-5;

    /// <summary>The electron's mass, in atomic mass units.</summary>
    public const double MassInDaltons = 5.48579909065e-4;

    /// <summary>One townsend, in V m².</summary>
    public const double Townsend = 1e-21;
}
