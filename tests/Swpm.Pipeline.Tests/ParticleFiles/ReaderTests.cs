using System.Text;
using Swpm.Core;
using Swpm.Pipeline.ParticleFiles;
using Swpm.Pipeline.ParticleFiles.Judging;

namespace Swpm.Pipeline.Tests.ParticleFiles;

public sealed class ReaderTests : IDisposable
{
    private const string Clean = "vx,vy,vz,weight\n1.5,-2,1000,0.25\n0,4.25,-0.5,3\n";

    private const string Dump = """
        ITEM: TIMESTEP
        0
        ITEM: NUMBER OF ATOMS
        1
        ITEM: BOX BOUNDS oo oo pp
        0 1
        0 1
        0 1
        ITEM: ATOMS id vx vy vz p_stochastic_wt
        1 9 9 9 9
        ITEM: TIMESTEP
        100
        ITEM: NUMBER OF ATOMS
        2
        ITEM: ATOMS id type x vx vy vz p_stochastic_wt
        1 1 0.1 1.5 -2 1000 0.25
        2 1 0.2 0 4.25 -0.5 3

        """;

    private const string Values = "FROM (VALUES (1.5, -2, 1000, 0.25), (0, 4.25, -0.5, 3)) t(a, b, c, d)";

    private static readonly Particle[] Expected = [new(new(1.5, -2, 1000), 0.25), new(new(0, 4.25, -0.5), 3)];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData(Dump)]
    [InlineData("VX,VY,VZ,Weight\r\n1.5,-2,1000,0.25\r\n\r\n,,,\r\n0,4.25,-0.5,3")]
    [InlineData("vx,vy,vz,g\r1.5,-2,1e3,.25\r+0,4.25,−0.5,3.\r\u001a")]
    [InlineData("v_x\tv_y\tv_z\tfnum\n1.5\t-2\t1000\t0.25\t\n0\t4.25\t-0.5\t3\t\n")]
    [InlineData("sep=;\nVx [m/s];Vy [m/s];Vz [m/s];Weight\n1,5;-2;1000;0,25\n0;4,25;-0,5;3\n")]
    [InlineData(
        "Run 7 of vx vy vz, März\n\n  Vx [m/s]  Vy [m/s]  Vz [m/s]  g\n  0.15D+01 -2.0d0  1.0D+03 0.25 # first\n  0.0 "
            + "4.25 -0.5 0.3+001\n"
    )]
    [InlineData("# made by hand\n# vx vy vz weight\n1.5, -2, 1000, 0.25\n% halfway\n0, 4.25, -0.5, 3\n")]
    [InlineData(
        "\"\",\"weight\",\"note\",\"vz\",\"vy\",\"vx\"\n\"1\",0.25,\"a, \"\"b\"\"\",1000,-2,1.5\n\"2\",3,,-0.5,4.25,0\n"
    )]
    [InlineData("\"vx\",\"vy\",\"vz\",\"g\"\n\"1,5\",-2,1000,\"0,25\"\n0,\"4,25\",\"-0,5\",3\n")]
    [InlineData("vx vy vz g\n1,5 -2 1000 0,25\n0 4,25 -0,5 3\n7 7 7 0\n")]
    [InlineData("u,v,w,n\n1.5,-2,1000,0.25\n0,4.25,-0.5,3\n", "U,v,w,n")]
    [InlineData("a,b,c,d\n1.5,-2,1000,0.25\n0,4.25,-0.5,3\n", "1,2,3,4")]
    [InlineData("0.25 1.5 -2 1000\n3 0 4.25 -0.5\n", "2,3,4,1")]
    [InlineData("0,25;1,5;-2;1000\n3;0;4,25;-0,5\n", "weight,vx,vy,vz")]
    public void Text_as_people_save_it_reads_like_a_clean_file(string text, string? columns = null)
    {
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            Encoding.UTF32,
        ];
        foreach (Encoding encoding in text.Contains('−') ? encodings : [.. encodings, Encoding.Latin1])
        {
            Assert.Equal(
                Expected,
                Read([.. encoding.GetPreamble(), .. encoding.GetBytes(text)], columns).Particles.ToArray()
            );
        }
    }

    [Theory]
    [InlineData("a::DOUBLE vx, b::DOUBLE vy, c::DOUBLE vz, d::DOUBLE weight")]
    [InlineData("d::FLOAT fnum, a::FLOAT V_X, b::FLOAT V_Y, c::FLOAT V_Z, 'Ar' species, [1, 2] nested")]
    [InlineData("a vx, b vy, c vz, d g, 7::SMALLINT ensemble")]
    public void Another_tools_Parquet_reads_like_a_clean_file(string columns) =>
        Assert.Equal(Expected, Read(Parquet($"SELECT {columns} {Values}")).Particles.ToArray());

    [Fact]
    public void Without_a_weight_column_weights_are_equal_and_what_is_passed_over_is_told()
    {
        ParticleFile file = Read("A title\nvx,vy,vz\n1,2,3\n# 4,5,6\n7,8,9\n"u8.ToArray());
        Assert.Equal([1, 1], file.Particles.ToArray().Select(particle => particle.Weight));
        Assert.Collection(
            file.Notes,
            note => Assert.Contains("1 title line", note),
            note => Assert.Contains("1 comment line", note)
        );
    }

    [Theory]
    [InlineData("vx,vy,vz\n1,2,3\n1,NaN,3\n", ":3: \"vy\" is \"NaN\", which is not a finite number")]
    [InlineData("vx,vy,vz\n1,2,3\n1,,3\n", ":3: \"vy\" is empty")]
    [InlineData("vx,vy,vz\n#N/A,2,3\n", ":2: \"vx\" is \"#N/A\"")]
    [InlineData("vx,vy,vz,g\n1,2,3,-1\n", ":2: \"g\" is \"-1\", which is negative")]
    [InlineData("vx,vy,vz,g\n1,2,3,1\n1,2,3\n", ":3: this row has 3 fields, and there are 4 columns")]
    [InlineData("vx,vy,vz,g\n1,2,3\n1,2,3,4\n", ":2: this row has 3 fields")]
    [InlineData("vx,vy,vz\n1,5,2,5,3,5\n", "With decimal commas")]
    [InlineData("vx;vy;vz;g\n1.5;2;3;1,000\n", "one decimal mark")]
    [InlineData("vx,vy,vz\nm/s,m/s,m/s\n1,2,3\n", ":2: \"vx\" is \"m/s\"")]
    [InlineData("vx,vy,vz\n1,2,3\nvx,vy,vz\n1,2,3\n", ":3:")]
    [InlineData("vx,vy,vz\n1,2,\"3\n", ":2: a quote is not closed")]
    [InlineData("u,v,w\n1,2,3\n", "--columns u,v,w")]
    [InlineData("vx,vy,vz,w\n1,2,3,4\n", "\"w\" may be the weight")]
    [InlineData("vx,vy,vz,g,weight\n1,2,3,4,5\n", "\"g\" or \"weight\" may be the weight")]
    [InlineData("vx,vy,vz,Vx\n1,2,3,4\n", "not certain which columns")]
    [InlineData("vx [m/s],vy [km/s],vz [m/s]\n1,2,3\n", "different units")]
    [InlineData("1,2,3\n4,5,6\n", ":1: no header")]
    [InlineData("1,2,3\nvx,vy,vz\n4,5,6\n", ":1: no header")]
    [InlineData("1,x,3\n4,5,6\n", ":1: this looks like a row", "1,2,3")]
    [InlineData("vx,vy,vz\n1,2,3\n", "no column \"q\"", "vx,vy,q")]
    [InlineData("vx,vy,vz\n", "no particles")]
    [InlineData("", "empty")]
    [InlineData("time,vx,vy,vz\n0,1,2,3\n0.5,1,2,3\n", "--where time=0")]
    [InlineData("ITEM: NUMBER OF ATOMS\n3\nITEM: ATOMS vx vy vz\n1 2 3\n", "has 1 row, and says that it has 3")]
    [InlineData("ITEM: ATOMS vx vy vz\n1 2 3\nITEM: TIMESTEP\n", "last snapshot has no ITEM: ATOMS")]
    public void A_fault_or_a_doubt_is_refused_with_its_line_and_cause(
        string text,
        string expected,
        string? columns = null
    ) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(Encoding.UTF8.GetBytes(text), columns)).Message);

    [Fact]
    public void A_null_in_Parquet_is_refused_with_its_row() =>
        Assert.Contains(
            "row 2: \"vx\" is empty",
            Assert
                .Throws<InputException>(() => Read(Parquet($"SELECT nullif(a, 0)::DOUBLE vx, b vy, c vz {Values}")))
                .Message
        );

    [Fact]
    public void Our_own_snapshots_are_chosen_or_pooled_on_request_and_checked()
    {
        using var run = TestRun.Finished("snapshots.perShard=2", "snapshots.times=[0,3]");
        string path = run.ShardFile("particles", 0);
        Assert.Contains(
            "several states",
            Assert.Throws<InputException>(() => new ParticleFile(path, ReadOptions.Default)).Message
        );
        Assert.Equal(128, new ParticleFile(path, new(null, ["ensemble=1", "time=0.0"], Pool: false)).Particles.Count);
        Assert.Equal(256, new ParticleFile(path, new(null, ["time=0"], Pool: true)).Particles.Count);

        byte[] flipped = File.ReadAllBytes(path);
        flipped[2000] ^= 1;
        Assert.Contains("checksum", Assert.Throws<InputException>(() => Read(flipped)).Message);
    }

    [Theory]
    [InlineData(Clean)]
    [InlineData(Dump)]
    [InlineData("Title\n# note\n\"id\";Vx [m/s];Vy [m/s];Vz [m/s];time\n\"a\";1,5;2;3D0;0\nb;4;5;6;0\n")]
    public void Mutated_text_gives_a_result_or_a_refusal(string text) =>
        Assert.InRange(Mutations.Survive(Encoding.UTF8.GetBytes(text), 2000, mutant => Read(mutant)), 20, 1980);

    [Theory]
    [InlineData("uncompressed")]
    [InlineData("snappy")]
    public void Mutated_Parquet_gives_a_result_or_a_refusal(string compression)
    {
        byte[] original = Parquet(
            "SELECT sin(i) vx, (i % 3)::FLOAT vy, i vz, 1.5::DOUBLE g, 'x' AS time FROM range(30) t(i)",
            compression
        );
        Assert.InRange(Mutations.Survive(original, 1500, mutant => Read(mutant)), 10, 1490);
    }

    private byte[] Parquet(string select, string compression = "snappy")
    {
        Duck.Query(_scratch.Root, $"COPY ({select}) TO '{_scratch.PathOf("duck.parquet")}' (COMPRESSION {compression})");
        return File.ReadAllBytes(_scratch.PathOf("duck.parquet"));
    }

    private ParticleFile Read(byte[] bytes, string? columns = null)
    {
        File.WriteAllBytes(_scratch.PathOf("particles"), bytes);
        return new(_scratch.PathOf("particles"), ReadOptions.Default with { Columns = columns?.Split(',') });
    }
}
