using System.IO.Hashing;
using System.Text;
using Swpm.Core;
using Swpm.Pipeline.Electrons.Settings;
using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.Electrons.Inputs;

/// <summary>A run folder's own copies of its cross sections with their credit, named by their checksums.</summary>
internal static class CrossSectionCopies
{
    public static string PathOf(string folder, string checksum) =>
        Path.Combine(folder, "cross-sections", $"{checksum}.txt");

    public static string ChecksumOf(GasMixture mixture) => ChecksumOf(Encoding.UTF8.GetBytes(mixture.ToText()));

    /// <summary>Writes each copy that is missing or damaged.</summary>
    public static void Keep(IEnumerable<CrossSectionSettings> gases, string root, string scratch, Disk disk)
    {
        foreach (
            CrossSectionSettings gas in gases
                .DistinctBy(gas => gas.Checksum)
                .Where(gas => Read(root, gas.Checksum!, disk) is null)
        )
        {
            disk.WriteText(PathOf(root, gas.Checksum!), scratch, gas.Mixture.ToText());
        }
    }

    /// <summary>The copy's text, or null if it is missing or damaged.</summary>
    public static string? Read(string folder, string checksum, Disk disk)
    {
        string path = PathOf(folder, checksum);
        byte[]? bytes = disk.Read(path, () => Entry.At(path) == EntryKind.File ? File.ReadAllBytes(path) : null);
        return bytes is not null && ChecksumOf(bytes) == checksum ? Encoding.UTF8.GetString(bytes) : null;
    }

    private static string ChecksumOf(byte[] bytes) => $"{XxHash3.HashToUInt64(bytes):x16}";
}
