using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.Extensions.Logging;
using Swpm.Core;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Results;
using Swpm.Pipeline.RunFolders;
using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.Running;

/// <summary>Where a finished ensemble lies in a checkpoint, and what is worth knowing without reading it.</summary>
internal readonly record struct SavedResult(int Ensemble, string Path, long Position, double Seconds);

/// <summary>The files that keep the work of an unfinished shard: finished ensembles, and the state of running ones.</summary>
/// <remarks>
/// Each is written whole under a name of its own, or with content that any process may use, so none needs a lock.
/// </remarks>
internal sealed class Checkpoints(RunFolder folder, Shard shard, ILogger log)
{
    private const string FinishedExtension = ".finished",
        RunningExtension = ".running";

    // Any change to the code may change the state's layout or the random sequence. The native build keeps the
    // identifiers of the assemblies that it was compiled from.
    private static readonly string Build =
        $"{typeof(Simulation).Module.ModuleVersionId} {typeof(Checkpoints).Module.ModuleVersionId}"
        + (RuntimeFeature.IsDynamicCodeSupported ? "" : " native");

    private readonly string _work = folder.WorkOf(shard);

    public List<SavedResult> SaveFinished(IReadOnlyCollection<EnsembleResult> results)
    {
        string path = Path.Combine(_work, $"{Guid.NewGuid():N}{FinishedExtension}");
        List<SavedResult> saved = [];
        Write(path, writer =>
        {
            saved.Clear();
            writer.Write(results.Count);
            foreach (EnsembleResult result in results)
            {
                saved.Add(new(result.Ensemble, path, writer.BaseStream.Position, result.Seconds));
                result.Write(writer);
            }
        });
        return saved;
    }

    public IEnumerable<SavedResult> FindFinished() =>
        List(FinishedExtension)
            .SelectMany(path => Read(path, reader => Enumerable
                        .Range(0, reader.ReadInt32())
                        .Select(_ =>
                        {
                            long position = reader.BaseStream.Position;
                            EnsembleResult result = EnsembleResult.Read(reader, shard.Case);
                            return new SavedResult(result.Ensemble, path, position, result.Seconds);
                        })
                        .ToList()) ?? []);

    /// <summary>Reads results back. Each file is verified again, since it may have lain on the disk for hours.</summary>
    public EnsembleResult Load(SavedResult saved, HashSet<string> verified, bool onlyValues)
    {
        try
        {
            using FileStream file = Disk.OpenIfPresent(saved.Path) ?? throw new DamagedFileException("it is gone");
            if (!verified.Contains(saved.Path))
            {
                Checksum.Verify(file);
                verified.Add(saved.Path);
            }

            file.Position = saved.Position;
            return EnsembleResult.Read(new BinaryReader(file), shard.Case, onlyValues);
        }
        catch (DamagedFileException damage)
        {
            throw new WorkFailedException(
                $"{saved.Path} changed while it was in use: {damage.Message}. Run the same command again."
            );
        }
    }

    public void SaveRunning(EnsembleResult result, ISolver solver) => Write(RunningPath(result.Ensemble), writer =>
        {
            result.Write(writer);
            solver.Save(writer);
        });

    public HashSet<string> FindRunning() => [.. List(RunningExtension)];

    /// <summary>
    /// Puts the solver in the saved state and returns the rows so far, or null if the checkpoint is of no use.
    /// </summary>
    public EnsembleResult? RestoreRunning(int ensemble, ISolver solver) => Read(RunningPath(ensemble), reader =>
        {
            EnsembleResult result = EnsembleResult.Read(reader, shard.Case);
            solver.Restore(reader);
            return result;
        });

    public string RunningPath(int ensemble) => Path.Combine(_work, $"ensemble-{ensemble}{RunningExtension}");

    private string[] List(string extension) =>
        folder.Disk.Read(_work, () =>
            Entry.At(_work) == EntryKind.Folder ? Directory.GetFiles(_work, $"*{extension}") : []
        );

    private void Write(string path, Action<BinaryWriter> write) => folder.Disk.Write(path, _work, file =>
        {
            using var writer = new BinaryWriter(file, Encoding.UTF8, leaveOpen: true);
            writer.Write(Build);
            writer.Write($"{shard.Name}/{Path.GetFileName(path)}");
            writer.Write(shard.Case.SettingsText);
            write(writer);
            writer.Write(Checksum.Label);
            writer.Write(Checksum.Blank.AsSpan());
            Checksum.Seal(file);
        });

    private T? Read<T>(string path, Func<BinaryReader, T> read)
        where T : class
    {
        try
        {
            return folder.Disk.Read(path, () =>
            {
                using FileStream? file = Disk.OpenIfPresent(path);
                if (file is null)
                {
                    return null;
                }

                Checksum.Verify(file);
                using var reader = new BinaryReader(file);
                if (reader.ReadString() != Build)
                {
                    throw new DamagedFileException("another version of swpm wrote it");
                }

                return
                    reader.ReadString() == $"{shard.Name}/{Path.GetFileName(path)}"
                    && ShardFile.IsOfCase(reader.ReadString(), shard.Case)
                    ? read(reader)
                    : throw new DamagedFileException("it belongs to another shard or job");
            });
        }
        catch (DamagedFileException damage)
        {
            log.LogWarning(
                "The checkpoint {Path} cannot be continued: {Reason}. Its work is computed again.",
                path,
                damage.Message
            );
            Disk.Discard(path);
            return null;
        }
    }
}
