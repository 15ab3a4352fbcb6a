using Swpm.Core.Numerics;
using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Reduction;

/// <summary>Thins the particles so that rare speeds keep many light ones. Weight, momentum and energy are conserved.</summary>
/// <remarks>Particles above their shell's cap stay; the others take the balanced walk between 0 and the cap.</remarks>
internal sealed class WeightWindow(int capacity, ShellCaps caps) : IReduction
{
    public const int BytesPerParticle = ParticleColumns.BytesPerParticle + sizeof(double);

    private readonly ParticleSet _walkers = new(capacity);
    private readonly Buffer<double> _walkerCaps = new(capacity);

    public ReductionOutcome Reduce(ParticleSet particles, ref RandomStream random, bool measureErrors)
    {
        caps.Fit(particles);
        MoveWalkers(particles);
        BalancedWalk<Invariants>.Run(
            _walkers.All,
            _walkerCaps.First(_walkers.Count),
            caps.Centre,
            caps.Radius / 4,
            ref random
        );
        particles.Add(_walkers.All);
        return new(Groups: ShellCaps.Shells);
    }

    /// <summary>Moves the particles below their caps to the walkers, the outermost shell first.</summary>
    /// <remarks>
    /// The walk carries a few particles from one shell into the next. Light ones are soon settled among heavy ones, whereas
    /// heavy ones would stay and absorb every imbalance of the tail.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveWalkers(ParticleSet particles)
    {
        (ParticleColumns columns, ParticleColumns walkers, int count) = (
            particles.Columns,
            _walkers.Columns,
            particles.Count
        );
        Span<int> places = stackalloc int[ShellCaps.Shells];
        for (int index = 0; index < count; index++)
        {
            int shell = caps.ShellOf(index);
            places[shell] += columns.Weight[index] < caps[shell] ? 1 : 0;
        }

        int walking = 0,
            staying = 0;
        for (int shell = ShellCaps.Shells - 1; shell >= 0; shell--)
        {
            (places[shell], walking) = (walking, walking + places[shell]);
        }

        for (int index = 0; index < count; index++)
        {
            int shell = caps.ShellOf(index);
            if (columns.Weight[index] < caps[shell])
            {
                _walkerCaps[places[shell]] = caps[shell];
                walkers[places[shell]++] = columns[index];
            }
            else
            {
                columns[staying++] = columns[index];
            }
        }

        (particles.Count, _walkers.Count) = (staying, walking);
    }
}
