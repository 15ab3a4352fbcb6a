using System.Text.RegularExpressions;

namespace Swpm.Core.Tests.TwoTerm;

/// <summary>The model gases and argon, by a reader that knows just enough of the LXCat format.</summary>
internal static class TestGases
{
    /// <summary>"Ar", one model gas, or a mixture such as "Molecule=0.8 Attacher=0.2".</summary>
    public static ElectronGas Named(string mixture, double kelvin) =>
        Mix(mixture == "Ar" ? Argon() : Read(File.ReadAllText(ModelGases())), mixture, kelvin);

    public static ElectronGas Mix(IEnumerable<ElectronProcess> processes, string mixture, double kelvin) =>
        new(
            processes,
            mixture.Split(' ').Select(part => (part + "=1").Split('=')).ToDictionary(p => p[0], p => double.Parse(p[1])),
            kelvin
        );

    public static List<ElectronProcess> Read(string text)
    {
        const string Block =
            @"^(ELASTIC|EFFECTIVE|MOMENTUM|EXCITATION|IONIZATION|ATTACHMENT)\s*\n((\w+).*)\n\s*(\S+)"
            + @"[\s\S]*?-{5,}\s*\n([\s\S]*?)-{5,}";
        List<ElectronProcess> processes = [];
        List<ElectronProcess> effective = [];
        foreach (Match block in Regex.Matches(text, Block, RegexOptions.Multiline))
        {
            bool isEffective = !Enum.TryParse(block.Groups[1].Value, ignoreCase: true, out ProcessKind kind);
            double parameter = kind == ProcessKind.Attachment ? 0 : double.Parse(block.Groups[4].Value);
            var table = Regex.Matches(block.Groups[5].Value, @"\S+").Select(m => double.Parse(m.Value)).Chunk(2);
            (isEffective ? effective : processes).Add(
                new(block.Groups[3].Value, block.Groups[2].Value, kind, parameter, table.Select(row => (row[0], row[1])))
            );
        }

        foreach (ElectronProcess total in effective)
        {
            ElectronProcess[] parts = [.. processes.Where(process => process.Gas == total.Gas)];
            var table = parts
                .SelectMany(part => part.Energies)
                .Concat(total.Energies)
                .SelectMany(energy => new[] { energy * (1 - 1e-9), energy })
                .Order()
                .Select(e => (e, Math.Max(0, total.CrossSection(e) - parts.Sum(part => part.CrossSection(e)))));
            processes.Add(new(total.Gas, total.Name, ProcessKind.Elastic, total.MassRatio, table));
        }

        return processes;
    }

    private static string ModelGases()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!Directory.Exists(Path.Combine(folder.FullName, "Support")))
        {
            folder = folder.Parent!;
        }

        return Path.Combine(folder.FullName, "Support", "model-gases.txt");
    }

    // Phelps and Petrović (1999).
    private static ElectronProcess[] Argon() =>
        [
            Tabulated(ProcessKind.Elastic, 0, e =>
                Math.Abs(
                    6 / Math.Pow(1 + e / 0.1 + Math.Pow(e / 0.6, 2), 3.3)
                        - 1.1 * Math.Pow(e, 1.4) / (1 + Math.Pow(e / 15, 1.2))
                            / Math.Sqrt(1 + Math.Pow(e / 5.5, 2.5) + Math.Pow(e / 60, 4.1))
                )
                + 0.05 / Math.Pow(1 + e / 10, 2)
                + 0.01 * e * e * e / (1 + Math.Pow(e / 12, 6))
            ),
            Tabulated(ProcessKind.Excitation, 11.5, e =>
                0.034 * Math.Pow(e - 11.5, 1.1) * (1 + Math.Pow(e / 15, 2.8)) / (1 + Math.Pow(e / 23, 5.5))
                + 0.023 * (e - 11.5) / Math.Pow(1 + e / 80, 1.9)
            ),
            Tabulated(ProcessKind.Ionization, 15.8, e =>
                970 * (e - 15.8) / Math.Pow(70 + e, 2) + 0.06 * Math.Pow(e - 15.8, 2) * Math.Exp(-e / 9)
            ),
        ];

    private static ElectronProcess Tabulated(ProcessKind kind, double threshold, Func<double, double> area) =>
        new(
            "Ar",
            $"Ar {kind}",
            kind,
            kind == ProcessKind.Elastic ? 5.48579909065e-4 / 39.948 : threshold,
            Enumerable
                .Range(0, 800)
                .Select(i => threshold + 1e-3 * (Math.Exp(i / 50.0) - 1))
                .Select(e => (e, 1e-20 * area(e)))
        );
}
