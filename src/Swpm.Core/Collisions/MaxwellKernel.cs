using Swpm.Core.Numerics;
using Swpm.Core.Particles;
using Swpm.Core.Sampling;

namespace Swpm.Core.Collisions;

/// <summary>The paper's kernel B = 1/(4π): b = 1 at every speed, and isotropic scattering.</summary>
internal readonly struct MaxwellKernel : IKernel
{
    public void Reset(ParticleSet particles) { }

    public double Propose(int proposals, ref RandomStream random) => 1;

    public bool Accepts(nint proposal, double speedSquared) => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideVelocity DrawDeflections(ref RandomStream random) => random.Direction();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Velocity Scatter(Velocity relative, double halfSpeed, Velocity deflection) => halfSpeed * deflection;

    public bool Admit(Velocity centre, Velocity half) => true;

    public void Save(BinaryWriter writer) { }

    public void Restore(BinaryReader reader) { }
}
