namespace Swpm.Pipeline.Storage;

/// <summary>Opens a file that the user named.</summary>
internal static class InputFile
{
    /// <exception cref="InputException">It cannot be opened; the message says why.</exception>
    /// <exception cref="WorkFailedException">The file system keeps failing, which says nothing about the file.</exception>
    public static FileStream Open(string path, string expected) => Disk.Quiet.Read(path, () => OpenOnce(path, expected));

    /// <summary>The whole file, or null if it is longer than <paramref name="mostBytes"/>.</summary>
    public static byte[]? ReadAll(string path, string expected, int mostBytes)
    {
        using Stream file = Open(path, expected);
        using var bytes = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read; bytes.Length <= mostBytes && (read = file.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, read);
        }

        return bytes.Length <= mostBytes ? bytes.ToArray() : null;
    }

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
