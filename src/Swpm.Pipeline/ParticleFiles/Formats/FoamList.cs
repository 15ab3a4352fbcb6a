using System.Text;

namespace Swpm.Pipeline.ParticleFiles.Formats;

/// <summary>One field of an OpenFOAM cloud in ASCII: a header, a count, and that many scalars or vectors.</summary>
internal sealed class FoamList : IDisposable
{
    private readonly string _path;
    private readonly StreamReader _text;
    private readonly StringBuilder _token = new();
    private readonly Dictionary<string, string> _header = [];

    /// <summary>A list of equal items is written as the count and one item in braces.</summary>
    private readonly bool _isUniform;
    private long _itemsRead;

    public FoamList(string path, FileStream file, string expectedClass, int components)
    {
        file.Position = 0;
        (_path, _text, Item) = (path, new(file), new double[components]);
        Expect("FoamFile");
        Expect("{");
        for (string key; (key = Next()) != "}";)
        {
            for (string value; (value = Next()) != ";";)
            {
                _header[key] = value;
            }
        }

        if (_header.GetValueOrDefault("format") == "binary")
        {
            throw new InputException(
                $"{path}: this OpenFOAM file is binary. Set writeFormat to ascii in controlDict, and run foamFormatConvert."
            );
        }

        if (_header.GetValueOrDefault("class", "") is var kind && kind != expectedClass)
        {
            throw new InputException(
                $"{path}: this OpenFOAM file is of the class {Phrases.Quote(kind)}, where a {expectedClass} is needed. "
                    + "Name the file U in a folder lagrangian/CLOUD."
            );
        }

        Count =
            long.TryParse(Next(), out long count) && count >= 0 ? count : throw Refuse("expected the length of the list.");
        _isUniform = Next() switch
        {
            "{" => true,
            "(" => false,
            _ => throw Refuse("expected the list, in brackets."),
        };
    }

    public string Name => _header.GetValueOrDefault("object", "");

    public long Count { get; }

    public double[] Item { get; }

    public long Line { get; private set; } = 1;

    public static bool Recognises(ReadOnlySpan<byte> start) =>
        start.IndexOf("FoamFile"u8) is >= 0 and < 4096 and int at
        && start[(at + 8)..].TrimStart(" \t\r\n"u8) is [(byte)'{', ..];

    public bool MoveNext()
    {
        if (_itemsRead++ == Count)
        {
            Expect(_isUniform ? "}" : ")");
            return false;
        }

        if (!_isUniform || _itemsRead == 1)
        {
            ExpectOfVector("(");
            for (int component = 0; component < Item.Length; component++)
            {
                Item[component] = Fields.Number(Next()) is not double.NaN and var number
                    ? number
                    : throw Unexpected("a finite number");
            }

            ExpectOfVector(")");
        }

        return true;
    }

    public void Dispose() => _text.Dispose();

    private void ExpectOfVector(string bracket)
    {
        if (Item.Length > 1)
        {
            Expect(bracket);
        }
    }

    private void Expect(string token)
    {
        if (Next() != token)
        {
            throw Unexpected($"\"{token}\"");
        }
    }

    private InputException Unexpected(string expected) =>
        Refuse(
            $"expected {expected}, and found {Phrases.Quote($"{_token}")}. The list says that it has {Phrases.Count(Count, "item")}."
        );

    private InputException Refuse(string message) => new($"{_path}:{Line}: {message}");

    private string Next()
    {
        const string Punctuation = "(){};";
        _token.Clear();
        while (_token.Length == 0)
        {
            char letter = Take();
            if (letter == '/' && _text.Peek() is '/' or '*')
            {
                SkipComment(isBlock: Take() == '*');
            }
            else if (letter == '"')
            {
                for (_token.Append(letter); (letter = Take()) != '"';)
                {
                    _token.Append(letter);
                }
            }
            else if (!char.IsWhiteSpace(letter))
            {
                _token.Append(letter);
                while (
                    !Punctuation.Contains(letter) && _text.Peek() is > ' ' and int next && !Punctuation.Contains((char)next)
                )
                {
                    _token.Append(Take());
                }
            }
        }

        return _token.ToString();
    }

    private void SkipComment(bool isBlock)
    {
        for (char last = ' ', letter = Take(); isBlock ? (last, letter) != ('*', '/') : letter != '\n'; letter = Take())
        {
            last = letter;
        }
    }

    private char Take()
    {
        int letter = _text.Read();
        Line += letter == '\n' ? 1 : 0;
        return letter >= 0 ? (char)letter : throw Refuse("the file ends before its list does. Was it cut short?");
    }
}
