using Swpm.Pipeline.Jobs.Results;

namespace Swpm.Pipeline.Jobs;

/// <summary>Computes the ensembles of one case, one after another. Each thread has its own.</summary>
internal interface ISolver
{
    /// <summary>How far the current ensemble has come, from 0 to 1.</summary>
    double Progress { get; }

    void Start(int ensemble);

    /// <summary>Adds to the result until it is whole, or returns false on a request to pause, in a state to save.</summary>
    bool TryFinish(EnsembleResult result, Func<bool> shouldPause);

    void Save(BinaryWriter writer);

    void Restore(BinaryReader reader);
}
