namespace Swpm.Pipeline.ParticleFiles;

/// <summary>The rows of delimited text or of a dump.</summary>
internal sealed class TextRows : RowSource
{
    private readonly TextLines _lines;
    private readonly TextLayout _layout;
    private readonly IEnumerator<Line> _cursor;
    private readonly List<Range> _fields = [];
    private Line _line;
    private long _rows,
        _comments;
    private char _decimalMark;

    public TextRows(string path, TextLines lines, IReadOnlyList<string>? columns)
        : base(path)
    {
        _lines = lines;
        _layout = TextLayout.Find(path, lines, columns);
        MostRows = lines.Read().LongCount() - _layout.FirstLine + 1;
        _cursor = lines.Read().SkipWhile(line => line.Number < _layout.FirstLine).GetEnumerator();
    }

    public override IReadOnlyList<string> Names => _layout.Names;

    public override long MostRows { get; }

    public override IEnumerable<string> Notes =>
        new[]
        {
            _layout.Note,
            _comments > 0 ? $"passed over {Phrases.Count(_comments, "comment line")} among the rows." : null,
        }.OfType<string>();

    protected override string Place => $"{Path}:{_line.Number}";

    public override bool MoveNext()
    {
        while (_cursor.MoveNext())
        {
            _line = _cursor.Current;
            if (_line.IsComment)
            {
                _comments++;
            }
            else if (!_line.IsBlank)
            {
                SplitRow();
                _rows++;
                return true;
            }
        }

        return _layout.StatedRows is long stated && stated != _rows
            ? throw Refuse(
                $"the snapshot has {Phrases.Count(_rows, "row")}, and says that it has {stated:N0}. Was the file cut short?"
            )
            : false;
    }

    public override double Number(int column)
    {
        // In a file with both marks, one of them may group thousands.
        ReadOnlySpan<char> field = Field(column);
        double number = Fields.Number(field);
        if (!double.IsNaN(number) && field.IndexOfAny('.', ',') is >= 0 and int mark)
        {
            _decimalMark =
                _decimalMark == default || _decimalMark == field[mark]
                    ? field[mark]
                    : throw Refuse(
                        $"{Phrases.Quote(field.ToString())} has a '{field[mark]}', where earlier numbers have a decimal "
                            + $"'{_decimalMark}'. "
                            + "Use one decimal mark, and no thousands separator."
                    );
        }

        return number;
    }

    public override object? Value(int column) =>
        Field(column) switch
        {
            [] => null,

            // An id such as 007, or one too long for a number, is text.
            var text when !text.TrimStart('-').ContainsAnyExceptInRange('0', '9') => text is not ['0', _, ..]
            && long.TryParse(text, out long whole)
                ? whole
                : text.ToString(),
            var text
                when Fields.Number(text) is double number and not double.NaN
                    && (
                        _decimalMark == default
                        || text.IndexOfAny('.', ',') is var mark && (mark < 0 || text[mark] == _decimalMark)
                    ) => number,
            var text => text.ToString().Replace("\"\"", "\""),
        };

    public override void Dispose()
    {
        _cursor.Dispose();
        _lines.Dispose();
    }

    private ReadOnlySpan<char> Field(int column) => Fields.Unquoted(_line.Text.AsSpan(_fields[column]));

    private void SplitRow()
    {
        if (!Fields.Split(_line.Text, _layout.Delimiter, _fields))
        {
            throw Refuse("a quote is not closed. A field cannot span lines.");
        }

        // Empty fields or a comment may follow the last column.
        int count = _fields.Count;
        while (count > Names.Count && (Field(count - 1).IsEmpty || Field(Names.Count) is ['#', ..]))
        {
            count--;
        }

        if (count != Names.Count)
        {
            throw Refuse(
                $"this row has {Phrases.Count(count, "field")}, and there are {Names.Count} columns. "
                    + (
                        count > Names.Count && _layout.Delimiter == ','
                            ? "With decimal commas, separate the fields by semicolons."
                            : "Mend or remove it."
                    )
            );
        }
    }
}
