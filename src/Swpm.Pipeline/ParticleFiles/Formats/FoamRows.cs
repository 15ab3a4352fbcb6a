using Swpm.Pipeline.ParticleFiles.Naming;
using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.ParticleFiles.Formats;

/// <summary>The velocities of an OpenFOAM cloud, with the weights that a file nParticle beside them holds.</summary>
internal sealed class FoamRows : RowSource
{
    private const string WeightName = "nParticle";

    private readonly FoamList _vectors;
    private readonly FoamList? _weights;

    public FoamRows(string path, FileStream file)
        : base(path)
    {
        _vectors = new(path, file, "vectorField", components: 3);

        // Another vector of the cloud is a velocity only if the user says so.
        string stem = _vectors.Name == "U" ? "v" : $"{_vectors.Name}_";
        Names = [.. "xyz".Select(axis => stem + axis)];

        string weights = System.IO.Path.Combine(System.IO.Path.GetDirectoryName(path) ?? "", WeightName);
        if (Disk.Quiet.Has(weights))
        {
            _weights = new(weights, InputFile.Open(weights, "the weights"), "scalarField", components: 1);
            Names =
                _weights.Count == _vectors.Count
                    ? [.. Names, WeightName]
                    : throw RefuseAll(
                        $"it has {Phrases.Count(_vectors.Count, "item")}, and the weights in {weights} have {_weights.Count:N0}. "
                            + "Keep only the files of one cloud and time in a folder."
                    );
        }
    }

    public override IReadOnlyList<string> Names { get; }

    public override long MostRows => _vectors.Count;

    protected override string Place => $"{Path}:{_vectors.Line}";

    public override bool MoveNext() => _vectors.MoveNext() & (_weights?.MoveNext() ?? true);

    public override double Number(int column) => column < 3 ? _vectors.Item[column] : _weights!.Item[0];

    public override object? Value(int column) => Number(column);

    public override void Dispose()
    {
        _vectors.Dispose();
        _weights?.Dispose();
    }

    protected override ColumnMeaning? MeaningByFormat(int column) => column == 3 ? ColumnMeaning.Weight : null;
}
