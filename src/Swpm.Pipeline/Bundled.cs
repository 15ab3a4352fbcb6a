namespace Swpm.Pipeline;

/// <summary>Files of the checkout that are built into the program, so that it works anywhere.</summary>
internal static class Bundled
{
    public static string Read(string path)
    {
        using var reader = new StreamReader(typeof(Bundled).Assembly.GetManifestResourceStream(path)!);
        return reader.ReadToEnd();
    }
}
