namespace Swpm.Pipeline.Storage;

/// <summary>Opens a file that the user named.</summary>
internal static class InputFile
{
    /// <exception cref="InputException">It cannot be opened; the message says why.</exception>
    /// <exception cref="WorkFailedException">The file system keeps failing, which says nothing about the file.</exception>
    public static FileStream Open(string path, string expected) => Disk.Quiet.Read(path, () => OpenOnce(path, expected));

    private static FileStream OpenOnce(string path, string expected)
    {
        try
        {
            return Entry.At(path) == EntryKind.Folder
                ? throw new InputException($"{path}: this is a folder. Name {expected}.")
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{Phrases.Printable(path)}: no such file. Name {expected}.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && !Disk.MayPass(error))
        {
            throw new InputException($"{path}: cannot be read. {error.Message}");
        }
    }
}
