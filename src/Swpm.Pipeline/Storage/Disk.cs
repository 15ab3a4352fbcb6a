using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Polly;
using Polly.Retry;

namespace Swpm.Pipeline.Storage;

/// <summary>File access as a shared file system needs it: no locks, whole files or nothing, and retries.</summary>
internal sealed class Disk(ILogger log, TimeSpan? firstDelay = null)
{
    private const int Retries = 6;

    /// <summary>A refusal passes when a ticket is being renewed, but is mostly meant.</summary>
    private const int RetriesWhenDenied = 2;

    private readonly Lazy<ResiliencePipeline> _retries = new(() =>
        new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    MaxRetryAttempts = Retries,
                    Delay = firstDelay ?? TimeSpan.FromMilliseconds(200),
                    BackoffType = DelayBackoffType.Exponential,
                    ShouldHandle = attempt =>
                        new(
                            attempt.Outcome.Exception is UnauthorizedAccessException
                                ? attempt.AttemptNumber < RetriesWhenDenied
                                : MayPass(attempt.Outcome.Exception)
                        ),
                    OnRetry = retry =>
                    {
                        log.LogWarning(
                            "{Error} Trying again in {Delay}.",
                            retry.Outcome.Exception!.Message,
                            Phrases.Duration(retry.RetryDelay.TotalSeconds)
                        );
                        return default;
                    },
                }
            )
            .Build()
    );

    /// <summary>For code that has no log to tell of its retries.</summary>
    public static Disk Quiet { get; } = new(NullLogger.Instance);

    /// <summary>Whether trying again may help.</summary>
    public static bool MayPass(Exception? error) =>
        error is IOException { HResult: not (Posix.NoSpace or Posix.ReadOnly or Posix.NoDevice) }
        && error is not PathTooLongException
        && error.HResult != Posix.OverQuota
        && error.HResult != Posix.LinkLoop;

    /// <summary>Null only if the file is known not to be there. Call it inside <see cref="Read"/>.</summary>
    public static FileStream? OpenIfPresent(string path)
    {
        try
        {
            // Asking first is quicker than an exception; the handler covers a file that goes in between.
            return Entry.At(path) == EntryKind.File
                ? new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
                : null;
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>
    /// Deletes a file or folder that is no longer needed. Leaving it behind does no harm, so failure is no error.
    /// </summary>
    public static void Discard(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                Directory.Delete(path, recursive: true);
            }
            else if (File.Exists(path))
            {
                File.Delete(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
    }

    public T Read<T>(string path, Func<T> read) => Attempt("read", path, read);

    /// <exception cref="WorkFailedException">The status cannot be read.</exception>
    public EntryKind KindOf(string path) => Read(path, () => Entry.At(path));

    public bool Has(string path) => KindOf(path) != EntryKind.Missing;

    /// <summary>Deletes a file that must not stay.</summary>
    public void Delete(string path) =>
        Attempt("delete", path, () =>
        {
            File.Delete(path);
            return true;
        });

    /// <summary>Writes under a unique name, flushes to the disk, and renames.</summary>
    /// <param name="path">The final name.</param>
    /// <param name="scratch">The folder for the unique name.</param>
    /// <param name="write">Writes the content. After a failure it is called again with a new file.</param>
    /// <param name="overwrite">Whether a file that is there is replaced or kept.</param>
    /// <param name="beforeRename">Called once the content is safe.</param>
    public void Write(string path, string scratch, Action<Stream> write, bool overwrite = true, Action? beforeRename = null)
    {
        string target = Path.GetFullPath(path),
            folder = Path.GetDirectoryName(target)!;

        // A rename cannot cross file systems, nor on Lustre and XFS the border of a project's quota.
        Attempt("write", path, () =>
            TryFrom(scratch) || TryFrom(folder) ? true : throw Posix.Failure(Posix.OtherFileSystem)
        );

        bool TryFrom(string place)
        {
            string temporary = Path.GetFullPath(Path.Combine(place, $".{Guid.NewGuid():N}.tmp"));
            try
            {
                Directory.CreateDirectory(place);
                using (
                    FileStream file = new(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite, 1 << 16)
                )
                {
                    write(file);
                    Durable.Close(file);
                }

                Directory.CreateDirectory(folder);
                beforeRename?.Invoke();
                if (!Durable.TryRename(temporary, target, overwrite))
                {
                    return false;
                }
            }
            finally
            {
                Discard(temporary);
            }

            Durable.SyncFolder(folder);
            return true;
        }
    }

    public void WriteText(string path, string scratch, string text, bool overwrite = true) =>
        Write(path, scratch, file => file.Write(System.Text.Encoding.UTF8.GetBytes(text)), overwrite);

    private T Attempt<T>(string verb, string path, Func<T> action)
    {
        try
        {
            return _retries.Value.Execute(action);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error.HResult switch
            {
                Posix.NoSpace => "the disk is full.",
                Posix.ReadOnly => "the disk is read-only.",
                int code when code == Posix.OverQuota => "the disk quota is used up.",
                _ => error.Message,
            };
            throw new WorkFailedException(
                $"Cannot {verb} {path}: {cause} Finished work is kept; mend this and run the same command again.",
                error
            );
        }
    }
}
