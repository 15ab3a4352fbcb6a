using Microsoft.Win32.SafeHandles;

namespace Swpm.Pipeline.Storage;

/// <summary>The steps that make a written file last. Each throws an <see cref="IOException"/> if it fails.</summary>
internal static class Durable
{
    /// <summary>Puts the file on the disk and closes it.</summary>
    /// <remarks>NFS and Lustre report a full quota only from fsync or close, and .NET ignores the errors of both.</remarks>
    public static void Close(FileStream file)
    {
        if (OperatingSystem.IsWindows())
        {
            file.Flush(flushToDisk: true);
            file.Dispose();
            return;
        }

        file.Flush();
        SafeFileHandle handle = file.SafeFileHandle;
        int descriptor = (int)handle.DangerousGetHandle();
        if (Sync(descriptor) is not 0 and int error)
        {
            throw Posix.Failure(error);
        }

        // There fsync leaves the data in the drive's cache, and .NET knows the call that empties it.
        if (OperatingSystem.IsMacOS())
        {
            file.Flush(flushToDisk: true);
        }

        // The descriptor is gone even if close fails, and another thread may be given its number.
        handle.SetHandleAsInvalid();
        if (Posix.Close(descriptor) != 0)
        {
            throw Posix.Failure(Posix.Error);
        }
    }

    /// <summary>Gives a file its final name at once. Without <paramref name="overwrite"/>, a file there stays.</summary>
    /// <remarks>
    /// File.Move would copy onto the final name between file systems, and overwrite a file whose status it cannot read.
    /// </remarks>
    /// <returns>False if the two names are on different file systems.</returns>
    public static bool TryRename(string from, string to, bool overwrite)
    {
        if (OperatingSystem.IsWindows())
        {
            try
            {
                File.Move(from, to, overwrite);
            }
            catch (IOException) when (!overwrite && File.Exists(to)) { }

            return true;
        }

        // A link never replaces a file. Where there are no hard links, asking first has to do.
        if (!overwrite && (Posix.Link(from, to) == 0 || Posix.Error == Posix.Exists || Entry.At(to) != EntryKind.Missing))
        {
            return true;
        }

        return Posix.Rename(from, to) == 0
            || (Posix.Error == Posix.OtherFileSystem ? false : throw Posix.Failure(Posix.Error));
    }

    /// <summary>Puts a folder's names on the disk, so that a power cut cannot undo a rename.</summary>
    public static void SyncFolder(string folder)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        int descriptor = Posix.Open(folder, flags: 0),
            error = descriptor < 0 ? Posix.Error : Sync(descriptor);
        if (descriptor >= 0)
        {
            _ = Posix.Close(descriptor);
        }

        // Another process may have cleared a folder of checkpoints away; a folder may be writable and not readable;
        // and some systems sync only what is open for writing.
        if (error is not (0 or Posix.Missing or Posix.Denied or Posix.BadDescriptor))
        {
            throw Posix.Failure(error);
        }
    }

    /// <returns>The error, or 0. A file system without fsync has nothing to report.</returns>
    private static int Sync(int descriptor)
    {
        while (Posix.Sync(descriptor) != 0)
        {
            if (Posix.Error is not Posix.Interrupted and int error)
            {
                return Posix.IsUnsupported(error) ? 0 : error;
            }
        }

        return 0;
    }
}
