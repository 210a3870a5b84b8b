using System.Text;

namespace SellingInteractive.Cells;

/// <summary>An xlsb workbook, whose parts are lists of records. The numbers are those of Microsoft's [MS-XLSB].</summary>
internal sealed class ExcelBinary(Package package) : ExcelPackage(package)
{
    private enum Record
    {
        Row = 0,
        Blank = 1,
        PackedNumber = 2,
        Error = 3,
        Boolean = 4,
        Number = 5,
        Text = 6,
        ListedText = 7,
        TextFormula = 8,
        NumberFormula = 9,
        BooleanFormula = 10,
        ErrorFormula = 11,

        /// <summary>From here to <see cref="NextListedText"/>, the first seven kinds of cell again, each in the next column.</summary>
        NextBlank = 12,
        NextListedText = 18,
        TextInList = 19,
        Format = 44,
        Style = 47,
        RichText = 62,
        Properties = 153,
        Sheet = 156,
        Merge = 176,
        CellStyles = 617,
    }

    protected override List<(string Name, bool IsVisible, string? Link)> ReadSheets(string part)
    {
        List<(string, bool, string?)> sheets = [];
        foreach (var (kind, body) in Records(part))
        {
            StartsIn1904 |= kind == Record.Properties && (body.ReadByte() & 1) == 1;
            if (kind == Record.Sheet)
            {
                var state = body.ReadInt32();
                var _ = body.ReadInt32();
                var link = ReadText(body);
                var name = ReadText(body);
                sheets.Add((name, state == 0, link));
            }
        }

        return sheets;
    }

    protected override void ReadTexts(string part) =>
        Texts.AddRange(Records(part).Where(record => record.Kind == Record.TextInList).Select(record => ReadRichText(record.Body)));

    protected override void ReadStyles(string part)
    {
        var areCellStyles = false;
        foreach (var (kind, body) in Records(part))
        {
            areCellStyles |= kind == Record.CellStyles;
            if (kind == Record.Format)
            {
                Formats[body.ReadUInt16()] = ReadText(body);
            }
            else if (kind == Record.Style && areCellStyles)
            {
                Styles.Add((int)(body.ReadUInt32() >> 16));
            }
        }
    }

    protected override IEnumerable<SheetRow> ReadRows(string part, List<Merge> merges)
    {
        var number = 0;
        var column = -1;
        var cells = new List<object?>();
        foreach (var (kind, body) in Records(part))
        {
            if (kind == Record.Row)
            {
                if (cells.Count > 0)
                {
                    yield return new(number, cells);
                }

                number = body.ReadInt32() + 1;
                column = -1;
                cells = [];
            }
            else if (kind is <= Record.NextListedText or Record.RichText)
            {
                var isNext = kind is >= Record.NextBlank and <= Record.NextListedText;
                column = isNext ? column + 1 : body.ReadInt32();
                Sheet.Put(cells, column, ReadCell(isNext ? kind - Record.NextBlank + Record.Blank : kind, body));
            }
            else if (kind == Record.Merge)
            {
                merges.Add(new(body.ReadInt32() + 1, body.ReadInt32() + 1, body.ReadInt32(), body.ReadInt32()));
            }
        }

        if (cells.Count > 0)
        {
            yield return new(number, cells);
        }
    }

    private static string ReadText(BinaryReader body) =>
        body.ReadInt32() is > 0 and var length ? Encoding.Unicode.GetString(body.ReadBytes(2 * Math.Min(length, short.MaxValue))) : "";

    private static string ReadRichText(BinaryReader body)
    {
        _ = body.ReadByte();
        return ReadText(body);
    }

    // The two lowest bits tell whether the rest is an integer or the top of a double, and whether it counts hundredths.
    private static double Unpack(int packed) =>
        ((packed & 2) != 0 ? packed >> 2 : BitConverter.Int64BitsToDouble((long)(packed & ~3) << 32)) / ((packed & 1) != 0 ? 100 : 1);

    private object? ReadCell(Record kind, BinaryReader body)
    {
        var style = body.ReadInt32() & 0xFF_FFFF;
        return kind switch
        {
            Record.PackedNumber => Shown(Unpack(body.ReadInt32()), style),
            Record.Number or Record.NumberFormula => Shown(body.ReadDouble(), style),
            Record.Error or Record.ErrorFormula => Sheet.ErrorText(body.ReadByte()),
            Record.Boolean or Record.BooleanFormula => body.ReadBoolean(),
            Record.Text or Record.TextFormula => ReadText(body),
            Record.RichText => ReadRichText(body),
            Record.ListedText => Texts[body.ReadInt32()],
            _ => null,
        };
    }

    private IEnumerable<(Record Kind, BinaryReader Body)> Records(string part)
    {
        using var stream = new BinaryReader(new BufferedStream(Package.Read(part)));
        while (stream.BaseStream.ReadByte() is >= 0 and var first)
        {
            var kind = first < 0x80 ? first : (first & 0x7F) | (stream.ReadByte() << 7);
            var length = stream.Read7BitEncodedInt();
            ArgumentOutOfRangeException.ThrowIfGreaterThan(length, Input.FileLimits.LineBytes);
            yield return ((Record)kind, new BinaryReader(new MemoryStream(stream.ReadBytes(length))));
        }
    }
}
