namespace Swpm.Benchmarks.WholeProcess;

/// <summary>A Parquet file of two weighted Maxwellians, for <c>reduce</c> to shrink to a hundredth.</summary>
internal sealed class LargeFile
{
    private readonly Bench _bench;
    private readonly string _path;

    public LargeFile(Bench bench, int rows)
    {
        const string Normal = "sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random())";
        (_bench, _path, Rows) = (bench, bench.PathOf("large.parquet"), bench.Scaled(rows));
        Duck.Query(
            "",
            $"COPY (SELECT {Normal} + 4 * (i % 2) AS vx, {Normal} AS vy, {Normal} AS vz, 0.1 + random() AS weight, "
                + $"i AS id FROM range({Rows}) t(i)) TO '{_path}'"
        );
    }

    public int Rows { get; }

    public Usage Reduce(string program, string scheme) =>
        _bench.Time(
            program,
            ["reduce", _path, _bench.PathOf("small.parquet"), "--to", $"{Rows / 100}", "--scheme", scheme]
        );
}
