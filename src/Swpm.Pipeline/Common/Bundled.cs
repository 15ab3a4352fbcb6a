namespace Swpm.Pipeline.Common;

/// <summary>Files of the checkout that are built into the program, so that it works anywhere.</summary>
internal static class Bundled
{
    /// <summary>The names of the example jobs.</summary>
    public static IReadOnlyList<string> Jobs =>
        [
            .. typeof(Bundled)
                .Assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith("jobs/", StringComparison.Ordinal))
                .Select(name => Path.GetFileNameWithoutExtension(name))
                .Order(),
        ];

    public static string Read(string path)
    {
        using var reader = new StreamReader(typeof(Bundled).Assembly.GetManifestResourceStream(path)!);
        return reader.ReadToEnd();
    }
}
