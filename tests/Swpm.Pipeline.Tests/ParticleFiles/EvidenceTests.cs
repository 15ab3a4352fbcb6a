using Swpm.Pipeline.ParticleFiles;
using Swpm.Pipeline.ParticleFiles.Judging;

namespace Swpm.Pipeline.Tests.ParticleFiles;

/// <summary>Every file holds particles with vx = 2, −1 and 4, whose weights are 3, 5 and 0.5 if it has any.</summary>
public sealed class EvidenceTests : IDisposable
{
    private const string FoamHeader =
        "/*--*- C++ -*--*\\\n\\*--*/\nFoamFile\n{\n format ascii;\n location \"1/a;b\";\n class ";
    private const string Foam = FoamHeader + "vectorField;\n object U;\n}\n// * * //\n";
    private const string Frame =
        "3\nProperties=species:S:1:velo:R:3:pos:R:3 pbc=\"T T T\"\nHe 2 1 0 5 5 5\nHe -1 7 1 5 5 5\nHe 4 -2 3 5 5 5\n";
    private const string Comsol = "% Model: a.mph\n% Index vx (m/s) @ t=0 vy (m/s) @ t=0 vz (m/s) @ t=0";

    private static readonly (double, double) Weighted = (8.5, 3),
        Equal = (3, 5);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("\"vx\" \"vy\" \"vz\" \"wt\"\n\"7\" 2 1 0 3\n\"2\" -1 7 1 5\n\"9\" 4 -2 3 0.5\n", true)]
    [InlineData("vx\tvy\tvz\twt\n1\t2\t1\t0\t3\n2\t-1\t7\t1\t5\n3\t4\t-2\t3\t0.5\n", true)]
    [InlineData("   vx vy vz\n0   2  1  0\n1  -1  7  1\n2   4 -2  3\n", false)]
    [InlineData("vx vy vz\na 2 1 0\nb -1 7 1\nc 4 -2 3\n", false)]
    [InlineData(",vx,vy,vz\n5,2,1,0\n9,-1,7,1\n12,4,-2,3\n", false)]
    [InlineData(Frame, false)]
    [InlineData("1\nProperties=species:S:1:vel:R:3\nHe 9 9 9\n" + Frame, false)]
    [InlineData(Foam + "3\n(\n(2 1 0)\n(-1 7 1)\n(4 -2 3)\n)\n// end", false)]
    [InlineData(Foam + "3((2 1 0) (-1 7 1) (4 -2 3))", false)]
    [InlineData(Comsol + "\n1 2 1 0\n2 -1 7 1\n3 4 -2 3\n", false)]
    [InlineData(
        "Velocity:0,Velocity:1,Velocity:2,Points:0,Points:1,Points:2\n2,1,0,1,2,3\n-1,7,1,4,5,7\n4,-2,3,2,2,2",
        false
    )]
    [InlineData("vx,vy,vz,red,R,G,B\n2,1,0,1,9,80,7\n-1,7,1,2,9,60,7\n4,-2,3,3,9,10,7\n", false)]
    [InlineData("name,vx,vy,vz,g\na,2,1,0,3\nb,-1,7,1,5\nc,4,-2,3,0.5\nTOTAL:,5,6,4,8.5\nMean,,,,2.8\n", true)]
    [InlineData("vx;vy;vz;g\nSumme;;;8,5\n2;1;0;3\n-1;7;1;5\n4;-2;3;0,5\n", true)]
    [InlineData("vx,vy,vz,g\n2,1,0,3\n-1,7,1,5\n4,-2,3,0.5\n9,9,9,4e-320\n", true)]
    // Columns whose name, unit or values show that they are no weight.
    [InlineData(
        "id,cellID,mass,T [K],birthTime,vx,vy,vz\n4,1,2,300,1,2,1,0\n5,1,2,310,1,-1,7,1\n9,2,4,290,3,4,-2,3\n",
        false
    )]
    [InlineData(
        "vx,vy,vz,zeta,xi,ones,fx,fy,fz\n2,1,0,-1,2.5,1,1,2,3\n-1,7,1,4,25.5,1,4,5,6\n4,-2,3,2,14.5,1,7,8,9\n",
        false
    )]
    public void An_ordinary_file_opens_with_no_flag(string text, bool hasWeights) =>
        Assert.Equal(
            hasWeights ? Weighted : Equal,
            new ParticleFile(_scratch.Write("in", text), ReadOptions.Default).Totals()
        );

    [Theory]
    [InlineData("vx,vy,vz,MPF\n2,1,0,3\n-1,7,1,5\n4,-2,3,0.5\n", true)]
    [InlineData("vx,vy,vz,kappa\n2,1,0,3\n-1,7,1,5\n4,-2,3,0.5\n", true)]
    [InlineData("vx,vy,vz,kappa,nParticle\n2,1,0,7,3\n-1,7,1,8,5\n4,-2,3,2,0.5\n", true)]
    [InlineData("vx,vy,vz,g [m/s],\"n, real\"\n2,1,0,-7,3\n-1,7,1,8,5\n4,-2,3,2,0.5\n", true)]
    [InlineData("vx,vy,vz,wt,wt\n2,1,0,3,1\n-1,7,1,5,1\n4,-2,3,0.5,1\n", true)]
    [InlineData("z,ux,uy,uz,w\n1,2,1,0,3\n2,-1,7,1,5\n3,4,-2,3,0.5\n", true)]
    [InlineData("x y z U V W\n1 1 1 2 1 0\n2 2 2 -1 7 1\n3 3 3 4 -2 3\n", false)]
    [InlineData("U:0,U:1,U:2,nParticle\n2,1,0,3\n-1,7,1,5\n4,-2,3,0.5\n", true)]
    [InlineData("id,cpt.vx,cpt.vy,cpt.vz\n1,2,1,0\n2,-1,7,1\n3,4,-2,3\n", false)]
    [InlineData("2 1 0\n-1 7 1\n4 -2 3\n", false)]
    [InlineData("2 1 0 3\n-1 7 1 5\n4 -2 3 0.5\n", true)]
    [InlineData("1 2 1 0 3\n2 -1 7 1 5\n3 4 -2 3 0.5\n", true)]
    [InlineData("03-Time,vx,vy,vz\n0,9,9,9\n0,8,8,8\n1e-7,2,1,0\n1e-7,-1,7,1\n1e-7,4,-2,3\n", false)]
    [InlineData("run,iter,vx,vy,vz\n1,5,9,9,9\n1,6,8,8,8\n2,5,7,7,7\n2,6,2,1,0\n2,6,-1,7,1\n2,6,4,-2,3\n", false)]
    [InlineData("tau,vx,vy,vz,g\n0.1,9,9,9,1\n0.1,8,8,8,1\n0.2,2,1,0,3\n0.2,-1,7,1,5\n0.2,4,-2,3,0.5\n", true)]
    [InlineData("id,s,vx,vy,vz,g\n1,a,9,9,9,1\n2,a,8,8,8,1\n1,b,2,1,0,3\n2,b,-1,7,1,5\n3,b,4,-2,3,0.5\n", true)]
    [InlineData(
        "id,s,vx,vy,vz,g\n1,0,9,9,9,1\n1,7,2,1,0,3\n2,0,8,8,8,1\n2,7,-1,7,1,5\n3,0,7,7,7,1\n3,7,4,-2,3,0.5\n",
        true
    )]
    [InlineData("# vx vy vz\n# t = 0\n9 9 9\n# t = 0.5 s\n2 1 0\n-1 7 1\n4 -2 3\n", false)]
    [InlineData("vx vy vz\n9 9 9\n8 8 8\n7 7 7\n\n\n2 1 0\n-1 7 1\n4 -2 3\n", false)]
    [InlineData(
        Comsol + " vx (m/s) @ t=2E-6 vy (m/s) @ t=2E-6 vz (m/s) @ t=2E-6\n1 9 9 9 2 1 0\n2 9 9 9 -1 7 1\n3 9 9 9 4 -2 3",
        false
    )]
    public void A_doubt_is_refused_and_its_advice_gives_the_right_totals(string text, bool hasWeights)
    {
        (ParticleFile file, int refusals) = Reading.FollowingAdvice(_scratch.Write("in", text));
        Assert.Equal(1, refusals);
        Assert.Equal(hasWeights ? Weighted : Equal, file.Totals());
    }

    [Theory]
    [InlineData("ITEM: ATOMS id type x y z\n1 1 0.5 0.5 0.1\n2 1 0.2 0.3 0.4\n", "seems to hold no velocities")]
    [InlineData("1\nProperties=pos:R:3:momenta:R:3\n1 2 3 4 5 6\n", "look like momenta")]
    [InlineData("1 2 3 4 5 6\n-2 -3 -4 -5 -6 -7\n", "Name the three velocity columns")]
    [InlineData("vx vy vz\n2 1 0 3\n-1 7 1 5\n4 -2 3 0.5\n", "Name every column in the header")]
    [InlineData("vx,vy,vz,g\n2,1,0,3\n-1,7,1,5\n4,-2,3,0.5\n5,6,4,8.5\n", "the last row is the total")]
    [InlineData("0,1,2\n0.5,1.5,2.5\n", "column numbers that pandas writes")]
    [InlineData(Foam + "3((2 1 0) (-1 7 1))", "says that it has 3 items")]
    [InlineData(Foam + "1((2 1 0) (-1 7 1))", "says that it has 1 item")]
    [InlineData(FoamHeader + "volVectorField;\n}\n", "lagrangian")]
    [InlineData(Frame + "3\nProperties=vel:R:3\n1 2 3\n", "cut short")]
    public void Where_no_flag_can_help_none_is_advised(string text, string expected)
    {
        string refusal = Assert.Throws<InputException>(() => Reading.FollowingAdvice(_scratch.Write("in", text))).Message;
        Assert.Contains(expected, refusal);
        Assert.DoesNotContain("--", refusal);
    }

    [Fact]
    public void Particles_that_are_counted_twice_are_pooled_only_on_request()
    {
        string path = _scratch.Write("in", "id,vx,vy,vz\n1,2,1,0\n2,-1,7,1\n3,4,-2,3\n1,2,1,0\n2,-1,7,1\n3,4,-2,3\n");
        (ParticleFile file, int refusals) = Reading.FollowingAdvice(path);
        Assert.Equal((1, (6.0, 10.0)), (refusals, file.Totals()));
    }

    [Fact]
    public void An_OpenFOAM_cloud_takes_its_weights_from_the_file_beside_it()
    {
        string path = _scratch.Write("U", Foam + "3((2 1 0) (-1 7 1) (4 -2 3))");
        _scratch.Write("nParticle", FoamHeader + "scalarField;\n}\n3(3 5 0.5)");
        Assert.Equal(Weighted, new ParticleFile(path, ReadOptions.Default).Totals());
        _scratch.Write("nParticle", FoamHeader + "scalarField;\n}\n3{10}");
        Assert.Equal((30, 50), new ParticleFile(path, ReadOptions.Default).Totals());
    }

    [Fact]
    public void A_constant_factor_is_a_doubt_only_where_it_changes_the_result()
    {
        string path = _scratch.Write("in", "vx,vy,vz,MPF\n2,1,0,1e9\n-1,7,1,1e9\n4,-2,3,1e9\n");
        Assert.Equal(Equal, new ParticleFile(path, ReadOptions.Default with { ScaleMatters = false }).Totals());
        Assert.Equal((3e9, 5e9), Reading.FollowingAdvice(path).File.Totals());
    }

    [Theory]
    [InlineData("vx,vy,vz,weight\n2,1,0,3\n", "vx,vy,vz", "\"weight\" looks like a weight")]
    [InlineData("vx;vy;vz;weight\n2;1;0;3,000\n", null, "the comma in 3,000")]
    public void A_choice_that_may_be_a_slip_is_warned_of(string text, string? columns, string expected) =>
        Assert.Contains(
            expected,
            Assert.Single(new ParticleFile(_scratch.Write("in", text), new(columns?.Split(','), [], false)).Notes)
        );

    [Theory]
    [InlineData(Frame + Frame)]
    [InlineData(Foam + "3((2 1 0) (-1 7 1) (4 -2 3))")]
    [InlineData(Comsol + " vx (m/s) @ t=2 vy (m/s) @ t=2 vz (m/s) @ t=2\n1 9 9 9 2 1 0\n# step 2\n2 9 9 9 -1 7 1\n")]
    [InlineData("  vx vy vz\n0 2 1 0\n1 -1 7 1\n2 4 -2 3\n")]
    public void Mutated_files_give_a_result_or_a_refusal(string text) =>
        Assert.InRange(Mutations.Survive(System.Text.Encoding.UTF8.GetBytes(text), 1500, mutant =>
            {
                File.WriteAllBytes(_scratch.PathOf("in"), mutant);
                Reading.FollowingAdvice(_scratch.PathOf("in"));
            }), 15, 1485);
}
