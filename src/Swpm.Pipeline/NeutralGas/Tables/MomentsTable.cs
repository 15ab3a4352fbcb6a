using System.Runtime.CompilerServices;
using Apache.Arrow;
using Apache.Arrow.Types;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Results;
using Swpm.Pipeline.Statistics;
using Swpm.Pipeline.Tables;

namespace Swpm.Pipeline.NeutralGas.Tables;

/// <summary>A row for each ensemble and output time, with a column for each of some quantities.</summary>
internal sealed class MomentsTable : ShardTable
{
    public const string TableName = "moments";

    private readonly IReadOnlyList<Quantity> _quantities;
    private readonly int _start;
    private readonly Func<int, bool> _hasRows;

    private MomentsTable(
        string name,
        IReadOnlyList<Quantity> quantities,
        string more,
        int start,
        Func<int, bool>? hasRows = null
    )
        : base(Define(name, quantities, more)) =>
        (_quantities, _start, _hasRows) = (quantities, start, hasRows ?? (_ => true));

    public static MomentsTable Of(IReadOnlyList<Quantity> quantities) =>
        new(
            TableName,
            quantities,
            "After these, a double tail_<R> for each R of observe.tails: the weight with |v − V| > R, V being the initial drift. "
                + "Then a double m<n> for each n of observe.speedMoments: Σg |v − V|ⁿ.",
            start: 0
        );

    /// <summary>Each ensemble's weight in each bin.</summary>
    public static MomentsTable OfBins(GasCase @case) => new("histograms", @case.BinQuantities, "", @case.BinsStart);

    /// <summary>The companions' part of each block's corrected values.</summary>
    public static MomentsTable OfCompanions(GasCase @case) =>
        new("companions", @case.CorrectedQuantities, "", @case.CompanionsStart, @case.Companions!.Accompany);

    public override bool NeedsOnlyValues => true;

    public override bool HasRowsOf(Case @case, int ensemble) => _hasRows(ensemble);

    public override IEnumerable<RecordBatch> Batches(Case @case, IEnumerable<EnsembleResult> results)
    {
        double[] times = ((GasCase)@case).OutputTimes;
        int width = _quantities.Count,
            capacity = Math.Clamp(BatchRows / 4 / times.Length, 1, @case.Settings.ShardSize) * times.Length;
        using var buffers = new ColumnBuffers();
        long[] ensembles = buffers.Rent<long>(capacity);
        double[] timeColumn = buffers.Rent<double>(capacity);
        double[][] columns = [.. _quantities.Select(_ => buffers.Rent<double>(capacity))];
        long[]?[] counts =
        [
            .. _quantities.Select(quantity => quantity is CountQuantity ? buffers.Rent<long>(capacity) : null),
        ];
        int rows = 0;
        foreach (EnsembleResult result in results)
        {
            ensembles.AsSpan(rows, times.Length).Fill(result.Ensemble);
            times.CopyTo(timeColumn, rows);
            Transpose(result.Values.AsSpan(_start, times.Length * width), columns, rows);
            rows += times.Length;
            if (rows == capacity)
            {
                yield return Batch();
                rows = 0;
            }
        }

        if (rows > 0)
        {
            yield return Batch();
        }

        RecordBatch Batch() =>
            Table.Batch([
                ArrowArrays.Wrap(ArrowArrays.Repeat(@case.Id, rows)),
                ArrowArrays.Wrap(ensembles.AsMemory(0, rows)),
                ArrowArrays.Wrap(timeColumn.AsMemory(0, rows)),
                .. Enumerable
                    .Range(0, width)
                    .Select(column =>
                        counts[column] is long[] whole
                            ? ArrowArrays.Wrap(AsWhole(columns[column], whole.AsMemory(0, rows)))
                            : ArrowArrays.Wrap(columns[column].AsMemory(0, rows))
                    ),
            ]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Memory<long> AsWhole(double[] counts, Memory<long> whole)
    {
        Span<long> target = whole.Span;
        for (int row = 0; row < target.Length; row++)
        {
            target[row] = (long)counts[row];
        }

        return whole;
    }

    // Too few calls and too short loops for the runtime to optimise it by itself.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(ReadOnlySpan<double> values, double[][] columns, int firstRow)
    {
        for (int column = 0; column < columns.Length; column++)
        {
            double[] target = columns[column];
            for (int source = column, row = firstRow; source < values.Length; source += columns.Length)
            {
                target[row++] = values[source];
            }
        }
    }

    private static Table Define(string name, IReadOnlyList<Quantity> quantities, string more) =>
        new(
            name,
            "ensemble and output time",
            [
                Column.CaseId,
                Column.Ensemble,
                Column.Time,
                .. quantities.Select(quantity => new Column(
                    quantity.Name,
                    quantity is CountQuantity ? Int64Type.Default : DoubleType.Default,
                    quantity.Meaning
                )),
            ],
            more
        );
}
