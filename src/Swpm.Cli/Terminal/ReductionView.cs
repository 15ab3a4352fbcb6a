using Swpm.Core;
using Swpm.Pipeline.NeutralGas.Tables;
using Swpm.Pipeline.ParticleFiles;
using Swpm.Pipeline.ParticleFiles.Reducing;

namespace Swpm.Cli.Terminal;

/// <summary>What <c>reduce</c> prints: how the file was read, and each moment before and after.</summary>
internal static class ReductionView
{
    public static void Show(FileReduction reduction, IReadOnlyList<string> dropped, string output)
    {
        ParticleFile file = reduction.File;
        string cells = file.ByColumn is int by
            ? $", by {Phrases.Count(file.CellValues.Count, "value")} of {Phrases.Quote(file.Names[by])}"
            : "";
        Console.WriteLine(
            $"Reduced {Phrases.Count(reduction.CountBefore, "particle")} to {reduction.Survivors.Count:N0} with "
                + $"{reduction.Scheme}{cells}."
        );
        Console.WriteLine(file.ColumnsTaken);
        TextTable.Write(
            ["moment", "before", "after", "change ÷ scale"],
            GasQuantity.Moments.Select(moment => Row(moment, reduction.Before, reduction.After))
        );
        if (dropped.Count > 0)
        {
            Console.WriteLine(
                $"Dropped the columns {string.Join(", ", dropped.Select(Phrases.Quote))}. "
                    + "With --scheme balanced the survivors keep them."
            );
        }

        Console.WriteLine($"Wrote {output}");
    }

    private static string[] Row(MomentQuantity moment, Moments before, Moments after)
    {
        // A moment may be zero by symmetry, so its change is set against the total weight times the mean speed to its order.
        double scale =
            before.Weight
            * Math.Pow((moment.IsCentral ? before.Pressure.Trace : before.Energy) / before.Weight, moment.Order / 2.0);
        double change = Math.Abs(moment.Read(after) - moment.Read(before));
        return
        [
            moment.Name,
            $"{moment.Read(before):g10}",
            $"{moment.Read(after):g10}",
            change == 0 ? "0" : $"{change / scale:0.0e0}",
        ];
    }
}
