using Swpm.Core.Particles;
using Swpm.Core.Reduction;

namespace Swpm.Core.Tests.Reduction;

public class GroupingTests
{
    [Fact]
    public void A_cut_sorts_by_side_and_stays_in_its_range_at_every_remainder()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            Particle[] particles = random.NextCloud(trial % 25);
            (Velocity point, Velocity normal) = (random.NextVelocity(), random.NextVelocity());
            ParticleRange source = Plain.AmidPoison(particles, start: trial % 7);

            int cut = new PlaneCut(particles.Length).Partition(source, point, normal);

            Particle[] result = source.Set.ToArray();
            ILookup<bool, Particle> sides = particles
                .OrderBy(p => p.Weight)
                .ToLookup(p => (p.Velocity - point).Dot(normal) < 0);
            Assert.Equal(sides[true], result[source.Start..cut].OrderBy(p => p.Weight));
            Assert.Equal(sides[false], result[cut..source.End].OrderBy(p => p.Weight));
            Assert.All(result[..source.Start].Concat(result[source.End..]), particle =>
                Assert.True(double.IsNaN(particle.Weight))
            );
        }
    }

    [Fact]
    public void The_widest_group_is_cut_first_and_across_its_longest_axis()
    {
        // Far apart along x: a tight cluster, and two clusters apart along y. Three groups must find the three.
        var random = new Random(2);
        Velocity[] centres = [new(-100, 0, 0), new(100, 10, 0), new(100, -10, 0)];
        var set = ParticleSet.Of([
            .. random.NextCloud(90).Select((p, index) => p with { Velocity = p.Velocity + centres[index % 3] }),
        ]);

        Cluster[] groups = [.. new Grouping(set.Count).Divide(set, wanted: 3, indivisible: 6)];

        Assert.All(centres, centre =>
            Assert.Equal(30, groups.Single(group => (group.Centre - centre).Length < 2).Particles.Count)
        );
    }

    [Fact]
    public void Cutting_ahead_for_the_cache_gives_the_same_groups()
    {
        Particle[] cloud = new Random(3).NextCloud(20_000);
        Assert.Equal(Groups(cachedParticles: int.MaxValue / 4), Groups(cachedParticles: 1000));

        (int, double)[] Groups(int cachedParticles)
        {
            var set = ParticleSet.Of(cloud);
            Cluster[] groups = [.. new Grouping(set.Count, cachedParticles).Divide(set, wanted: 700, indivisible: 6)];
            Particle[] sorted = set.ToArray();
            return
            [
                .. groups
                    .Select(group =>
                        (group.Particles.Count, sorted[group.Particles.Start..group.Particles.End].Max(p => p.Weight))
                    )
                    .Order(),
            ];
        }
    }
}
