namespace Swpm.Pipeline.Storage;

internal enum EntryKind
{
    Missing,
    File,
    Folder,
}

/// <summary>What stands under a name. File.Exists and Directory.Exists say "nothing" when they cannot tell.</summary>
internal static class Entry
{
    /// <exception cref="IOException">The status cannot be read.</exception>
    /// <exception cref="UnauthorizedAccessException">It may not be read.</exception>
    public static EntryKind At(string path) =>
        Attributes(path) is not FileAttributes attributes ? EntryKind.Missing
        : attributes.HasFlag(FileAttributes.Directory) ? EntryKind.Folder
        : EntryKind.File;

    /// <summary>Where a symbolic link leads in the end, or null if this is none.</summary>
    public static string? LinkTarget(string path) =>
        Attributes(path)?.HasFlag(FileAttributes.ReparsePoint) == true
            ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName
            : null;

    private static FileAttributes? Attributes(string path) =>
        path != "" && new FileInfo(path).Attributes is var attributes && (int)attributes != -1 ? attributes : null;
}
