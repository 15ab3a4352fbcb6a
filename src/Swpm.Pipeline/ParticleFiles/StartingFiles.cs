using System.IO.Hashing;
using Apache.Arrow;
using Apache.Arrow.Types;
using Swpm.Core.Particles;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Settings;
using Swpm.Pipeline.Storage;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.ParticleFiles;

/// <summary>Finds the particles that a job starts from. A run folder keeps a copy, named by its checksum, and goes on with that.</summary>
/// <param name="runFolder">The run that the job may continue.</param>
internal sealed class StartingFiles(string? runFolder = null)
{
    private const string CopiesName = "initial";

    private static readonly Schema CopySchema = new("weight vx vy vz".Split(' ').Select(name => new Field(name, DoubleType.Default, false)), null);

    // The cases of a sweep share their files.
    private readonly Dictionary<string, (FileSettings Settings, string Unit)> _attached = [];
    private readonly List<string> _notes = [];

    public IReadOnlyList<string> Notes => _notes;

    private FileSettings[] Stored => field ??=
        [.. (runFolder is null ? null : RunFolder.ReadStoredJob(runFolder))?.Cases.Select(@case => @case.Settings.Initial).OfType<FileSettings>() ?? []];

    public static void KeepCopies(Job job, RunFolder folder)
    {
        foreach (FileSettings file in job.Cases.Select(@case => @case.Settings.Initial).OfType<FileSettings>().DistinctBy(file => file.Checksum))
        {
            string path = CopyPath(folder.Root, file.Checksum!);
            if (ReadCopy(path, file.Checksum!) is null)
            {
                ParticleSet particles = file.Loaded;
                folder.Disk.Write(path, folder.Work, stream => TableWriter.Write(stream, CopySchema, Batches(particles), []));
            }
        }
    }

    /// <summary>Gives a manifest that starts from a file its particles and their checksum, and checks that the rest suits them.</summary>
    public Manifest Attach(Manifest manifest, string manifestPath, ISectionCheck check)
    {
        if (manifest.Initial is not FileSettings written)
        {
            return manifest;
        }

        if (written.Path.Contains('\0') || written.Checksum?.All(char.IsAsciiHexDigit) == false)
        {
            check.Refuse("initial", "the path or the checksum holds a character that cannot be in one. Mend the path; leave the checksum out.");
            return manifest;
        }

        string folder = Path.GetDirectoryName(Path.GetFullPath(manifestPath))!;
        FileSettings wanted = written with { FullPath = Path.GetFullPath(written.Path, folder) };
        string key = $"{SourceOf(wanted)}\0{wanted.Checksum}";
        try
        {
            (FileSettings settings, string unit) = _attached[key] = _attached.TryGetValue(key, out var known) ? known : Find(wanted, folder);
            manifest = manifest with { Initial = settings };
            if (written.Checksum is null)
            {
                CheckSuits(manifest, settings, unit, check);
            }
        }
        catch (InputException error)
        {
            check.Refuse("initial.path", error.Message);
        }

        return manifest;
    }

    private (FileSettings, string Unit) Find(FileSettings wanted, string manifestFolder)
    {
        if (wanted.Checksum is not null)
        {
            return (FromCopy(wanted, manifestFolder, runFolder), "");
        }

        FileSettings? stored = Stored.FirstOrDefault(stored => SourceOf(stored) == SourceOf(wanted));
        try
        {
            ParticleFile file = Read(wanted);
            string checksum = ChecksumOf(file.Particles);
            if (stored is null || stored.Checksum == checksum)
            {
                _notes.AddRange(file.Notes);
                return (wanted with { Checksum = checksum, Source = new(file.Particles) }, ColumnNames.UnitOf(file.Names[file.Roles.X]));
            }
        }
        catch (InputException) when (stored is not null)
        {
        }

        _notes.Add($"{wanted.FullPath} has changed or is gone since the run began. The run goes on with its own copy; for the new particles, choose another --out.");
        return (stored, "");
    }

    private static FileSettings FromCopy(FileSettings wanted, params string?[] folders) => wanted with
    {
        Source = new(() => folders.OfType<string>().Select(folder => ReadCopy(CopyPath(folder, wanted.Checksum!), wanted.Checksum!)).FirstOrDefault(copy => copy is not null)
            ?? (File.Exists(wanted.FullPath) && Read(wanted).Particles is var original && ChecksumOf(original) == wanted.Checksum
                ? original
                : throw new InputException($"{CopyPath(folders[0]!, wanted.Checksum!)} is missing or damaged, and {wanted.FullPath} no longer holds those particles. Restore either."))),
    };

    private static void CheckSuits(Manifest manifest, FileSettings file, string unit, ISectionCheck check)
    {
        if (manifest.Gas.Units.IsSI && string.Concat(unit.Where(letter => letter is not (' ' or '^' or '.' or '·'))).ToLowerInvariant() is not ("" or "m/s" or "ms-1" or "m/sec" or "ms⁻¹"))
        {
            check.Refuse("initial.path", $"the file's velocities are in {Phrases.Quote(unit)}, and a vss gas needs m/s. Convert them.");
        }

        if (manifest.Particles is not null)
        {
            return;
        }

        int count = file.Loaded.Count;
        if (count is < 2 or > Limits.Particles)
        {
            check.Refuse("particles", $"the file holds {Phrases.Count(count, "particle")}, and an ensemble needs 2 to {Limits.Particles:N0}. Set particles, to draw from it.");
        }
        else if (manifest.Method is DsmcSettings && !file.Create(manifest).HasEqualWeights)
        {
            check.Refuse("method.kind", "dsmc needs equal weights, and the file's differ. Set particles, to draw from it by weight, or use swpm.");
        }
        else
        {
            manifest.Method.CheckAgainst(manifest, count, check);
        }
    }

    private static string SourceOf(FileSettings file) => string.Join('\0', [file.Path, $"{file.Pool}", .. file.Columns ?? [], "where", .. file.Where]);

    private static ParticleFile Read(FileSettings file) => new(file.FullPath, new(file.Columns, file.Where, file.Pool));

    private static string CopyPath(string folder, string checksum) => Path.Combine(folder, CopiesName, $"{checksum}.parquet");

    private static ParticleSet? ReadCopy(string path, string checksum)
    {
        try
        {
            return File.Exists(path) && new ParticleFile(path, ReadOptions.Default).Particles is var copy && ChecksumOf(copy) == checksum ? copy : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string ChecksumOf(ParticleSet particles)
    {
        var hash = new XxHash3();
        foreach (RecordBatch batch in Batches(particles))
        {
            batch.Arrays.ToList().ForEach(column => hash.Append(((DoubleArray)column).ValueBuffer.Span));
        }

        return hash.GetCurrentHashAsUInt64().ToString("x16");
    }

    /// <summary>The batch size is part of the checksum's definition, and so of the format.</summary>
    private static IEnumerable<RecordBatch> Batches(ParticleSet particles)
    {
        const int Rows = 1 << 15;
        ParticleColumns columns = particles.Columns;
        for (int start = 0; start < particles.Count; start += Rows)
        {
            int end = Math.Min(particles.Count, start + Rows);
            yield return new(CopySchema, [.. new[] { columns.Weight, columns.X, columns.Y, columns.Z }.Select(column => ArrowArrays.Wrap(column.First(end)[start..].ToArray()))], end - start);
        }
    }
}
