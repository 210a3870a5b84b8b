using System.Text;
using SellingInteractive.Input;

namespace SellingInteractive.Tables.Detection;

/// <summary>What a title suggests. It counts only where the cells agree.</summary>
internal enum Hint
{
    None,
    Buyer,
    Product,
    Value,
    Budget,
    Money,
    Supply,
    Counter,

    /// <summary>What data-frame libraries call their row labels, which filtering and sorting leave out of order.</summary>
    FrameIndex,

    /// <summary>What exports add about each answer: times, addresses, progress.</summary>
    Bookkeeping,
}

/// <summary>What the name of a summary says that it holds.</summary>
internal enum Statistic
{
    None,

    /// <summary>A pivot table's margin, which holds sums or means.</summary>
    Whole,
    Least,
    Greatest,
    Count,
    Middle,
    Quartile,
    Spread,
}

/// <summary>The words that other people's tables use, in several languages.</summary>
internal static class Vocabulary
{
    private static readonly Dictionary<string, Hint> Hints = Index(
        (
            Hint.Buyer,
            "buyer customer client user username uid member advertiser bidder respondent response responseid participant "
                + "person reviewer rater critic voter student agent shopper subscriber guest rider player account household "
                + "employee judge subject who rowlabels kunde käufer benutzer nutzer teilnehmer bieter mitglied cliente comprador "
                + "usuario usuário nombre nome nom naam namn imię acheteur utilisateur utente acquirente klant koper gebruiker "
                + "klient kupujący покупатель клиент пользователь имя 用户 客户 姓名 買い手 顧客 名前 氏名 ユーザー 고객 이름"
        ),
        (
            Hint.Product,
            "product item keyword movie film book isbn song track artist album game anime joke sku asin article good course "
                + "paper auction lot listing variable option alternative restaurant place business beer wine recipe dish hotel slot "
                + "produkt artikel ware producto artículo produto produit prodotto articolo товар продукт 商品 产品 製品 상품 제품"
        ),
        (
            Hint.Value,
            "value valuation rating rate bid score star utility grade vote rank ranking preference wtp willingnesstopay worth "
                + "point weight overall cpc wert bewertung gebot note valor valoración calificación puntuación puja oferta nota "
                + "avaliação valeur enchère offre valore voto valutazione waarde bod wartość ocena оценка ставка ценность 评分 出价 价值 "
                + "評価 入札 평점"
        ),
        (
            Hint.Budget,
            "budget budgets presupuesto orçamento budżet rozpočet bütçe begroting budsjett budjetti költségvetés buget "
                + "anggaran бюджет 預算 예산"
        ),
        (Hint.Money, "spend spending money funds cash wallet allowance price cost preis kosten precio prix prezzo"),
        (
            Hint.Supply,
            "supply supplies stock instock inventory capacity available availability quantity qty units seats bestand lager "
                + "lagerbestand vorrat angebot kapazität menge existencias inventario capacidad cantidad estoque quantidade "
                + "quantité capacité scorte quantità voorraad zapas запас остаток количество 库存 供应 数量 在庫 재고"
        ),
        (
            Hint.Counter,
            "no nr num number n nº id idx row rownumber rowno rownum line lineno serial serialno sno slno srno seq sequence "
                + "obs lfdnr nummer núm número numéro numero lp stt пп номер 序号 编号 番号 번호 순번"
        ),
        (Hint.FrameIndex, "unnamed index level c indexlevel rownames rowname rowid"),
        (
            Hint.Bookkeeping,
            "startdate enddate recordeddate recipientemail distributionchannel userlanguage locationaccuracy "
                + "locationlatitude locationlongitude lastmodifiedtime phonenumber "
                + "timestamp time date datetime created updated modified submitted submittedat createdat duration durationinseconds "
                + "progress finished status responsetype ipaddress ip latitude longitude email emailaddress phone zip zipcode "
                + "postcode age year gender totalpoints totalscore collectorid externalreference externaldatareference "
                + "recipientlastname recipientfirstname lastpage seed qrecaptchascore zeitstempel datum alter fecha edad "
                + "marcatemporal horodateur âge"
        )
    );

    // Words that follow the one which tells what a column holds, as in "user id" and "movie title".
    private static readonly HashSet<string> Endings = Set("id ids idx no nr num number code key name title usd eur gbp");

    private static readonly HashSet<string> BudgetQualifiers = Set(
        "in for per of to is was you left limit cap amount total max maximum min usd eur gbp chf available remaining q fy "
            + "this last next year month week day daily weekly monthly yearly annual pro par por en für "
            + "planned allocated approved mensuel annuel maximal mensual anual mensile annuale totale gesamt"
    );

    private static readonly Dictionary<string, Statistic> Summaries = Index(
        (Statistic.Least, "min minimum lowest smallest mínimo mín minimo мин минимум 最小 最小值 最小値 최소"),
        (Statistic.Greatest, "max maximum highest largest máximo máx massimo макс максимум 最大 最大值 最大値 최대"),
        (
            Statistic.Count,
            "count counta n number responses anzahl nombre recuento cuenta conteo contagem conteggio aantal "
                + "effectif antal liczba количество 计数 個数 개수"
        ),
        (
            Statistic.Spread,
            "range spannweite std stdev stddev sd standarddeviation var variance standardabweichung écarttype desviaciónestándar "
                + "stabw varianz desvest desviopadrão varianza отклонение 标准差 標準偏差 표준편차"
        ),
        (
            Statistic.Middle,
            "avg average mean median rowmean mittelwert durchschnitt moyenne médiane promedio media média mediana "
                + "gemiddelde średnia среднее 平均 平均值 平均値 평균"
        ),
        (
            Statistic.Whole,
            "all sum overall total rowtotal rowsum margin summary combined everyone "
                + "alle ergebnis tous tout ensemble todos todo todas soma tutti somma som "
                + "alla samtliga alles totalgeral общийитог "
                + "wszystkie ogółem все итог сумма 全部 汇总 総計 全体 전체 σ"
        )
    );

    private static readonly HashSet<string> AmountQualifiers = Set(
        "current today s our old list regular sale selling retail purchase variable min minimum lowest reserve floor per unit item each in"
    );

    private static readonly HashSet<string> SummaryObjects = Set("of value values buyers customers users respondents rows products items");
    private static readonly HashSet<string> RankWords = Set(
        "rank ranks ranked ranking rangfolge rang platz classement classez ordena ordene classifica ранг 排名 排序 順位"
    );
    private static readonly HashSet<string> PayWords = Set(
        "pay paying wtp bid bids zahlen bezahlen gebot payer pagar pagaría pagare betalen"
    );

    private static readonly HashSet<string> Yes = Set(
        "true yes y t x ✓ ✔ ☑ ✅ checked selected wahr ja vrai oui verdadero sí si verdadeiro sim vero sì waar prawda tak "
            + "sant истина да 是 はい 예"
    );
    private static readonly HashSet<string> No = Set(
        "false no n f ☐ ✗ ❌ unchecked falsch nein faux non falso não onwaar nee fałsz nie falskt nej ложь нет 否 いいえ 아니오"
    );
    private static readonly HashSet<string> Skipped = Set("null nan none nil <na> \\n (null) (blank) (empty) missing skipped");

    public static Hint HintOf(string title)
    {
        var words = WordsOf(title);
        var whole = string.Concat(words);
        if (title.Length > 0 && !title.Any(char.IsLetter))
        {
            return title is "#" or "№" ? Hint.Counter
                : title.StartsWith("...", StringComparison.Ordinal) ? Hint.FrameIndex
                : Hint.None;
        }

        var known = Hints.GetValueOrDefault(whole);
        if (known == Hint.FrameIndex)
        {
            return IsWrittenByFrames(title, whole) ? known : Hint.None;
        }

        // "Item 3" is one of several, not the column of them all.
        return words.Exists(IsBudgetWord) ? Hint.Budget
            : title is [.., >= '0' and <= '9'] ? Hint.None
            : known != Hint.None ? known
            : HintOfLastWord(words);
    }

    private static Hint HintOfLastWord(List<string> words)
    {
        if (words.FindLast(word => !Endings.Contains(word)) is not { } last)
        {
            return words.Contains("name") ? Hint.Buyer : Hint.None;
        }

        var stem = last.EndsWith("id", StringComparison.Ordinal) ? last[..^2] : last.TrimEnd('s');
        var hint = Hints.GetValueOrDefault(last, Hints.GetValueOrDefault(stem));
        return hint is not (Hint.None or Hint.Counter or Hint.FrameIndex) ? hint
            : words is [.., "your" or "full" or "first" or "last", "name"] ? Hint.Buyer
            : Hint.None;
    }

    public static bool IsWhollyKnown(string title) => Hints.ContainsKey(string.Concat(WordsOf(title)));

    /// <summary>True for a title such as "Budget kayak", where the word describes something else.</summary>
    public static bool IsBudgetAsAdjective(string title)
    {
        var next = WordsOf(title.Split('(')[0]).SkipWhile(word => word != "budget").ElementAtOrDefault(1);
        return next is not null && !BudgetQualifiers.Contains(next) && !title.Contains('?', StringComparison.Ordinal);
    }

    public static bool IsSummary(ReadOnlySpan<char> name) => StatisticOf(name) != Statistic.None;

    public static Statistic StatisticOf(ReadOnlySpan<char> name) =>
        name is "25%" or "50%" or "75%" ? Statistic.Quartile
        : name is { Length: > 30 } or ['\'', ..] || name.ContainsAnyInRange('0', '9') ? Statistic.None
        : Labels.Of(name) == RowLabel.Total ? Statistic.Whole
        : StatisticOf(WordsOf(name.ToString()));

    private static Statistic StatisticOf(List<string> words) =>
        Summaries.TryGetValue(string.Concat(words), out var whole) ? whole
        : words is [var first, var second, ..] && SummaryObjects.Contains(second) ? Summaries.GetValueOrDefault(first)
        : Statistic.None;

    /// <summary>True for a label such as "Stock" or "Capacity".</summary>
    public static bool NamesSupplies(string label) =>
        Hints.GetValueOrDefault(string.Concat(WordsOf(label))) == Hint.Supply && label[0] != '\'';

    /// <summary>True for a label such as "Stock", "Unit cost" or "Current price", and not for a name such as Ann Price.</summary>
    public static bool NamesAmounts(string label)
    {
        static bool IsAmount(string word) => Hints.GetValueOrDefault(word) is Hint.Supply or Hint.Money || word is "prices";
        var words = WordsOf(label.Split('(')[0]);
        return label is not ['\'', ..]
            && words.Exists(IsAmount)
            && words.TrueForAll(word => IsAmount(word) || AmountQualifiers.Contains(word));
    }

    public static bool SpeaksOfRanks(string title) => WordsOf(title).Exists(RankWords.Contains);

    public static bool SpeaksOfPaying(string title) => WordsOf(title).Exists(PayWords.Contains);

    public static bool? YesOrNo(ReadOnlySpan<char> cell) =>
        Has(Yes, cell) ? true
        : Has(No, cell) ? false
        : null;

    /// <summary>True for an empty cell, and for what programs write in place of a missing answer.</summary>
    public static bool IsBlank(ReadOnlySpan<char> cell) =>
        cell.IsEmpty || (!char.IsAsciiDigit(cell[0]) && (NumberSpelling.IsNothing(cell) || Has(Skipped, cell)));

    // "level_0" and "Unnamed: 0" are a program's, and "Level 1" is a product.
    private static bool IsWrittenByFrames(string title, string letters) =>
        letters == "c" ? title is "_c0" : title.AsSpan().ContainsAny("_:.") || (letters != "level" && !title.Any(char.IsAsciiDigit));

    private static bool IsBudgetWord(string word) =>
        Hints.GetValueOrDefault(word) == Hint.Budget
        || word.EndsWith("budget", StringComparison.Ordinal)
        || word.Contains("预算", StringComparison.Ordinal)
        || word.Contains("予算", StringComparison.Ordinal);

    private static bool Has(HashSet<string> words, ReadOnlySpan<char> cell) =>
        words.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell);

    /// <summary>In small letters; userId has two.</summary>
    public static List<string> WordsOf(string title)
    {
        var (text, before) = (new StringBuilder(), ' ');
        foreach (var character in LooseName.Composed(title))
        {
            text.Append(char.IsUpper(character) && char.IsLower(before) ? " " : "")
                .Append(char.IsLetter(character) ? char.ToLowerInvariant(character) : ' ');
            before = character;
        }

        return [.. text.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    private static HashSet<string> Set(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);

    private static Dictionary<string, T> Index<T>(params (T Meaning, string Words)[] lists)
    {
        var meanings = new Dictionary<string, T>();
        foreach (var (meaning, words) in lists)
        {
            foreach (var word in words.Split(' '))
            {
                meanings.Add(word, meaning);
            }
        }

        return meanings;
    }
}
