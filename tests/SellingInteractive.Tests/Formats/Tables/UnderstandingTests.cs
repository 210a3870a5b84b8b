using SellingInteractive.Input;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats.Tables;

/// <summary>Rows are parted by " / " here, and the options are those of a <c>buyers from</c> line.</summary>
public class UnderstandingTests
{
    private const string Head = "buyer,budget,Kayak,Canoe / supply,,10,5";
    private const string People = "ilse,20,3,1 / omar,16,1,2 / pia,12,3,4";
    private const string Even = "Kayak=5 Canoe=5 | ilse 20: 3 1 | omar 16: 1 2 | pia 12: 3 4";
    private const string AllEven = "Kayak=5 Canoe=5 | ilse 9: 3 1 | omar 9: 1 2 | pia 9: 3 4";
    private const string Pairs = "ilse,Kayak,3 / ilse,Canoe,1 / omar,Kayak,1 / omar,Canoe,2 / pia,Kayak,3 / pia,Canoe,4";

    [Theory]
    [InlineData(
        "序号,buyer,budget,Kayak,Canoe / 1,supply,,10,5 / 2,ilse,20,3,1 / 3,omar,16,1,2 / 4,pia,12,3,4",
        "took '序号' for row numbers"
    )]
    [InlineData(
        "Sorszám;buyer;budget;Kayak;Canoe / 7;supply;;10;5 / 8;ilse;20;3;1 / 9;omar;16;1;2 / 10;pia;12;3;4",
        "took 'Sorszám' for row numbers"
    )]
    [InlineData("buyer,budget,Kayak,Canoe,# / supply,,10,5, / ilse,20,3,1,1 / omar,16,1,2,2 / pia,12,3,4,3", "took '#' for row numbers")]
    [InlineData(
        "Unnamed: 0.1,index,buyer,budget,Kayak,Canoe / 9,4,supply,,10,5 / 2,0,ilse,20,3,1 / 5,8,omar,16,1,2 / 1,3,pia,12,3,4",
        "took 'index' for row numbers"
    )]
    [InlineData($"{Head} / {People} / Mínimo,12,1,1 / Máximo,20,3,4 / Promedio,16,2.33,2.33", "'Mínimo', 'Máximo', 'Promedio'")]
    [InlineData(
        $"{Head} / {People} / count,3,3,3 / mean,16,2.333,2.333 / std,4,1.1547,1.5275 / min,12,1,1 / 25%,14,2,1.5 / "
            + "50%,16,3,2 / max,20,3,4",
        "skipped 6 rows whose numbers"
    )]
    [InlineData($"{Head} / {People} / Yhteensä,48,7,7 / Keskiarvo,16,2.33,2.33", "others: 'Yhteensä', 'Keskiarvo'")]
    [InlineData(
        "buyer,budget,Kayak,Canoe,Összesen / supply,,10,5, / ilse,20,3,1,4 / omar,16,1,2,3 / pia,12,3,4,7",
        "'Összesen' for a margin"
    )]
    [InlineData("Name,budget,Kayak,Canoe,Kaikki / supply,,10,5,15 / ilse,20,3,1,4 / omar,16,1,2,3 / pia,12,3,4,7", "'Kaikki' for a margin")]
    [InlineData($"Name,budget,Kayak,Canoe / supply,,10,5 / {People} / Max,20,3,4", "others: 'Max'")]
    [InlineData($"{Head} / Alle,48,7,7 / {People}", "others: 'Alle'")]
    [InlineData(
        "No.,buyer,budget,Kayak,Canoe / 1E+00,ilse,20,3,1 / ２,omar,16,1,2 / 3.00,pia,12,3,4 / 4,supply,,10,5",
        "took 'No.' for row numbers"
    )]
    [InlineData(
        "Unnamed: 0,buyer,budget,Kayak,Canoe / NaN,ilse,20,3,1 / 1,omar,16,1,2 / 2,pia,12,3,4 / 3,supply,,10,5",
        "took 'Unnamed: 0' for row numbers"
    )]
    [InlineData(
        "product,supply,ilse,omar,pia,Seen / budget,,20,16,12,yes / Kayak,10,3,1,3,yes / Canoe,5,1,2,4,no",
        "ignored 1 column: 'Seen'"
    )]
    [InlineData(
        "id,wer,budget,product,value,supply / 1,ilse,20.00,Kayak,3,10 / 2,ilse,20,Canoe,1,5 / 3,omar,16,Kayak,1,10 / "
            + "4,omar,16,Canoe,2,5 / 5,pia,12,Kayak,3,10 / 6,pia,12,Canoe,4,5",
        "took 'wer' for the buyers' names"
    )]
    [InlineData($"{Head} / {People} / Max,20,3,4 / Hajonta,4,1.15,1.53", "others: 'Max', 'Hajonta'")]
    [InlineData($"{Head} / {People} / Hajonta,4,1.15,1.53 / Count,3,3,3", "others: 'Hajonta', 'Count'")]
    [InlineData($"{Head} / {People} / StDev,4,1.15,1.53", "others: 'StDev'")]
    [InlineData($"Kunde,Monatsbudget,Kayak,Canoe / {People} / Bestand,,10,5 / Summe,48,7,7", "'Bestand', for the supplies")]
    [InlineData(
        "Model,Stock,ilse,omar,pia / Kayak,10,3,1,3 / Canoe,5,1,2,4 / Total budget,,20,16,12",
        "read 'Model' as a row for each product"
    )]
    [InlineData(
        "Store,budget,Item,Price,supply / ilse,20,Kayak,3,10 / ilse,20,Canoe,1,5 / omar,16,Kayak,1,10 / omar,16,Canoe,2,5 / "
            + "pia,12,Kayak,3,10 / pia,12,Canoe,4,5",
        "took 'Price' for the values"
    )]
    [InlineData($"{Head} / {People} / Max,,3,4", "others: 'Max'")]
    [InlineData(
        "buyer,budget,Kayak,Canoe,Все / supply,,10,5, / ilse,20,3,1,2 / omar,16,1,2,1.5 / pia,12,3,4,3.5",
        "took 'Все' for a margin"
    )]
    [InlineData(
        "Produkt;Bestand;Notiz;ilse;omar;pia / Kayak;10;rot;3;1;3 / Canoe;5;blau;1;2;4 / Budget;;;20;16;12",
        "ignored 1 column: 'Notiz'"
    )]
    [InlineData("buyer,supply,ilse,omar,pia / budget,,20,16,12 / Kayak,10,3,1,3 / Canoe,5,1,2,4", "one of its rows is the budgets")]
    [InlineData($"Supplies / Kayak,10 / Canoe,5 /  / buyer,budget,Kayak,Canoe / {People}", "took the supplies from the rows above")]
    [InlineData(
        "buyer,Zeile,budget,Kayak,Canoe / ilse,1,20,3,1 / omar,2,16,1,2 / pia,3,12,3,4 / supply,4,,10,5",
        "took 'Zeile' for row numbers"
    )]
    [InlineData(
        "No.,buyer,budget,Kayak,Canoe / ,,,, / 1,ilse,20,3,1 / ,absent,,, / 2,omar,16,1,2 / 3,pia,12,3,4 / 4,supply,,10,5",
        "no budget and no values: 'absent'"
    )]
    [InlineData($"Capacity,,10,5 / buyer,budget,Kayak,Canoe / {People}", "took the supplies from row 1")]
    [InlineData($"product,stock / Kayak,10 / Canoe,5 /  / buyer,budget,Kayak,Canoe / {People}", "took the supplies from the rows above")]
    [InlineData($"buyer,budget,Kayak,Canoe / Stock,,10,5 / {People}", "'Stock', for the supplies")]
    [InlineData("Nombre,Presupuesto,Kayak,Canoe / supply,,10,5 / " + People, "took 'Presupuesto' for the budgets")]
    [InlineData(
        "\"buyer\" \"budget\" \"Kayak\" \"Canoe\" / \"1\" \"supply\" NA 10 5 / \"2\" \"ilse\" 20 3 1 / \"3\" \"omar\" 16 1 2 / "
            + "\"4\" \"pia\" 12 3 4",
        "one cell fewer"
    )]
    [InlineData("budget\tKayak\tCanoe / supply\tNA\t10\t5 / ilse\t20\t3\t1 / omar\t16\t1\t2 / pia\t12\t3\t4", "one cell fewer")]
    [InlineData(
        "id,wer,budget,product,value,supply / 1,ilse,20,Kayak,3,10 / 2,ilse,20,Canoe,1,5 / 3,omar,16,Kayak,1,NA / "
            + "4,omar,NA,Canoe,2,5 / 5,pia,12,Kayak,3,10 / 6,pia,12,Canoe,4,5",
        "took 'wer' for the buyers' names"
    )]
    [InlineData(
        "Kunde;Budget;Artikel;Gebot;Bestand / ilse;20;Kayak;3;10 / ;;Canoe;1;5 / omar;16;Kayak;1;10 / ;;"
            + "Canoe;2;5 / pia;12;Kayak;3;10 / ;;Canoe;4;5",
        "3 rows with no name for the buyer above"
    )]
    [InlineData("product,supply,ilse,omar,pia,# / budget,,20,16,12,1 / Kayak,10,3,1,3,2 / Canoe,5,1,2,4,3", "ignored 1 column: '#'")]
    [InlineData(
        "buyer,budget,Kayak,Canoe,Rivi / supply,,10,5,0 / ilse,20,3,1,1 / omar,16,1,2,2 / pia,12,3,4,3 / Yhteensä,48,7,7,4",
        "took 'Rivi' for row numbers"
    )]
    public void A_table_made_for_something_else_reads_right_and_says_what_was_inferred(string rows, string warning)
    {
        var market = From(rows);
        Assert.Equal(BoatsSummary, market.Summary());
        Assert.Contains(warning, string.Join('\n', market.Warnings));
    }

    [Theory]
    [InlineData($"{Head} / {People} / Max,19,3,4", "Max 19: 3 4")]
    [InlineData($"{Head} / {People} / Count,3,3,2", "Count 3: 3 2")]
    [InlineData($"{Head} / All,48,7,8 / {People}", "All 48: 7 8")]
    [InlineData($"{Head} / {People} / 'Max,20,3,4", "| 'Max 20: 3 4")]
    [InlineData($"buyer (exact),budget,Kayak,Canoe / supply,,10,5 / {People} / Max,20,3,4", "| Max 20: 3 4")]
    [InlineData("buyer (exact),budget,A,No.,All / supply,,1,1,2 / x,5,1,2,3 / y,5,2,3,5 / z,5,2,4,6", "A=1 No.=1 All=2 |")]
    [InlineData($"{Head} / {People} / Max Roth,20,3,4", "Max Roth 20: 3 4")]
    [InlineData($"{Head} / {People} / Stock,20,3,4", "Stock 20: 3 4")]
    [InlineData($"{Head} / ann,5,1,1 / bob,5,1,1 / Max,5,1,1", "Max 5: 1 1")]
    [InlineData($"{Head} / {People} / Count,16,3,2", "Count 16: 3 2")]
    [InlineData(
        "who,budget,product,value,supply,city / Nan,9,A,1,5,Oslo / Nan,9,B,2,5,Oslo / None,9,A,3,5,Rome",
        "Nan 9: 1 2 | None 9: 3 0"
    )]
    [InlineData("who,budget,product,value,supply,city / tick,9,A,1,5,Oslo / tick,9,B,2,5,Oslo", "tick 9: 1 2")]
    [InlineData("No.,buyer,budget / 10,supply, / 1,x,5 / 2,y,5 / 3,z,5", "No.=10 |")]
    [InlineData("buyer,budget,A / supply,,1 / v,5,2 / w,5,3 / x,5,4 / y,5,5 / z,5,6", "A=1 |")]
    [InlineData("buyer,budget,A,B,All / supply,,1,2,9 / x,5,1,2,3 / y,5,2,2,4", "All=9 |")]
    [InlineData(
        "buyer,budget,item,rating,Tea [green],Tea [black] / supply,,1,2,3,4 / x,5,1,2,3,5",
        "item=1 rating=2 Tea [green]=3 Tea [black]=4 |"
    )]
    public void A_real_buyer_or_product_with_a_suspect_name_stays(string rows, string kept) => Assert.Contains(kept, From(rows).Summary());

    [Theory]
    [InlineData("id,budget,product,city / 1,88,A,Rome / 2,57,\"A,B\",Rome")]
    [InlineData("name,Monthly budget,product / 1,88,A / 2,57,\"A,B\"")]
    public void A_list_of_preferences_is_taken_for_no_other_form(string rows) =>
        Assert.Equal("A=1 B=2 | 1 88: 1 0 | 2 57: 1 1", Read(rows.Replace(" / ", "\n"), Supplies(("A", 1), ("B", 2))).Summary());

    [Theory]
    [InlineData($"{Head} / {People} / Pienin,12,1,1 / Suurin,20,3,4", "'Pienin' was read as a buyer, but holds the least numbers")]
    [InlineData($"{Head} / {People} / Suurin,20,3,4", "holds the greatest numbers of the rows above; if it is none, remove row 6")]
    [InlineData($"{Head} / {People} / Lukumäärä,3,3,3", "holds the counts")]
    [InlineData($"{Head} / {People} / Hajonta,4,1.15,1.53", "holds the standard deviations")]
    [InlineData($"{Head} / quinn,20,3,4 / {People} / Max,20,3,4", "'Max' was read as a buyer, but holds the greatest")]
    [InlineData($"{Head} / {People} / Keskiarvo,16,2.33,2.33", "holds the means")]
    [InlineData($"{Head} / Keskiarvo,16,2.33,2.33 / {People}", "holds the means of the rows beneath")]
    [InlineData("buyer,budget,A,B,Yhteensä / supply,,1,2,3 / u,9,3,1,4 / v,9,1,2,3 / w,9,3,4,7", "looks like the sums of each row")]
    [InlineData("buyer,budget,A,Rivi / supply,,5,1 / u,9,3,2 / v,9,1,3 / w,9,3,4", "looks like row numbers")]
    [InlineData("buyer,budget,A,B / supply,,1,2 / u,9,0,1 / v,6,3,0 / w,3,3,4 / Keskiarvo,6,2,1.67", "holds the means")]
    [InlineData("buyer,budget,A / supply,,1 / u,9,1 / v,6,1 / w,4,1 / Keskiarvo,6.33,1", "holds the means")]
    [InlineData("buyer,budget,A / supply,,1 / u,6,92 / v,40,1 / w,33,58 / Pienin,6,1", "holds the least numbers")]
    [InlineData("buyer,product,value / whole units,, / supply,A,5 / u,A,1 / v,A,1 / w,A,4 / Yhteensä,A,6", "holds the sums")]
    public void A_summary_or_counter_under_an_unknown_word_gets_a_warning(string rows, string warning) => From(rows).AssertWarns(warning);

    [Theory]
    [InlineData($"{Head} / {People} / quinn,20,3,3")]
    [InlineData($"{Head} / {People} / b4,20,3,4")]
    [InlineData($"{Head} / quinn,20,3,4 / {People} / rhea,20,3,4")]
    public void A_buyer_who_is_unlike_a_summary_gets_none(string rows) => Assert.Empty(From(rows).Warnings);

    [Theory]
    [InlineData($"{Head} / {People} / Max,20,3,4", "Max 20: 3 4")]
    [InlineData($"{Head} / Min,12,1,1 / {People}", "Min 12: 1 1")]
    [InlineData($"{Head} / {People} / Count,3,3,3", "Count 3: 3 3")]
    [InlineData($"buyer,budget,Kayak,Canoe / {People} / All,48,7,7 / supply,,10,5", "All 48: 7 7")]
    public void A_table_as_the_first_release_saved_it_keeps_a_buyer_who_fits_by_chance(string rows, string buyer)
    {
        var market = From(rows);
        Assert.Contains(buyer, market.Summary());
        market.AssertWarns($"'{buyer.Split(' ')[0]}' was read as a buyer, but holds the");
    }

    [Theory]
    [InlineData("buyer,budget,A / supply,,3 / abe,10,1 / tess,19, / zoe,10,1 / wim,10, / Min,10,1")]
    [InlineData("buyer,budget,A,B / supply,,1,6 / ugo,12,1,1 / cal,10,1, / ravi,14,1,1 / vera,10,, / Max,14,1,1")]
    public void A_saved_table_keeps_their_neighbour_with_the_least_budget(string rows) => Assert.Equal(5, From(rows).Buyers.Count);

    [Theory]
    [InlineData("buyer,budget,A,B / ugo,10,1, / dora,10,1,2 / All,10,1,1 / Max,30,3,3 / supply,,9,9", 4, 2)]
    [InlineData("buyer,budget,A,B,Alle / supply,,7,1,8 / abe,10,1,,1 / dora,10,,1,1", 2, 3)]
    [InlineData("buyer,budget,A,B / supply,,6,7 / abe,27,1,1 / omar,9,1, / Range,18,,1", 3, 2)]
    public void A_saved_table_keeps_what_few_numbers_fit(string rows, int buyers, int products)
    {
        var market = From(rows);
        Assert.Equal((buyers, products), (market.Buyers.Count, market.Products.Count));
    }

    [Fact]
    public void A_saved_table_keeps_such_a_buyer_at_each_end() =>
        Assert.Equal(5, From($"{Head} / Max,20,3,4 / {People} / Min,12,1,1").Buyers.Count);

    [Theory]
    [InlineData("Rate each boat [{0}]", "left out 1 product of that question with no supply: 'Raft'")]
    [InlineData("{0}", "ignored 7 columns: 'Raft', 'StartDate'")]
    public void A_product_with_no_supply_is_named_however_many_other_columns_are_ignored(string title, string warning)
    {
        string[] boats = ["Kayak", "Canoe", "Raft"];
        var titles = string.Join(',', boats.Select(boat => title.Replace("{0}", boat)));
        var text = $"StartDate,EndDate,IPAddress,Progress,Finished,Age,name,budget,{titles}\n3/1/2026,3/1/2026,x,100,1,33,ilse,20,3,1,2\n";
        var market = Read(text, Supplies(("Kayak", 10), ("Canoe", 5)));
        Assert.Equal("Kayak=10 Canoe=5 | ilse 20: 3 1", market.Summary());
        Assert.Contains(warning, string.Join('\n', market.Warnings));
    }

    [Theory]
    [InlineData("name,A,B / u,1,1 / v,1,0 / w,1,1 / sol,1,1 / Max,1,1", 5)]
    [InlineData("name,A,B / u,2,3 / v,1, / w,2,2 / ravi,5,5 / sol,1,4 / ugo,,2", 6)]
    public void Small_scores_that_fit_by_chance_lose_no_buyer(string rows, int buyers) =>
        Assert.Equal(buyers, From(rows, "supply 5 budget 9").Buyers.Count);

    [Fact]
    public void The_reading_of_a_second_file_is_reported_too()
    {
        using var folder = new ScratchFolder();
        List<TableReading> readings = [];
        var options = new ReadOptions { SuppliesFile = folder.Write("s.csv", "product,stock,colour\nKayak,10,red\nCanoe,5,blue\n") };
        _ = Read($"buyer,budget,Kayak,Canoe\n{People.Replace(" / ", "\n")}", options with { Readings = readings });
        Assert.Equal(2, readings.Count);
        Assert.Equal(["the names", "a supply for each name", "ignored"], readings[0].Columns.Select(column => column.Role));
    }

    [Fact]
    public void A_row_beneath_a_total_gets_a_warning() =>
        Assert.Contains(
            "'Pienin' was read as a buyer, but stands beneath",
            From($"{Head} / {People} / Total,48,7,7 / Pienin,12,1,2").Warnings[0]
        );

    [Fact]
    public void A_row_beneath_the_summaries_gets_a_warning() =>
        Assert.EndsWith(
            "but stands beneath a summary; if it is none, remove row 8",
            From($"{Head} / {People} / Min,12,1,1 / Max,20,3,4 / Skew,1,9,7").Warnings[0]
        );

    [Fact]
    public void A_row_of_stock_beneath_many_buyers_is_found_or_pointed_out()
    {
        var rows = $"buyer,budget,A,B / {string.Concat(Enumerable.Range(0, 2_000).Select(row => $"x{row},5,1,{row % 7} /  "))}Stock,,7,3";
        Assert.StartsWith("A=7 B=3 | x0 5: 1 0", From(rows).Summary());
        From(rows).AssertWarns("took row 2002, 'Stock', for the supplies");
        From(rows, "supply 5 budget 9").AssertWarns("'Stock' was read as a buyer, but is named like a row of supplies");
    }

    [Fact]
    public void Many_rows_of_scores_beside_a_counter_make_no_long_table()
    {
        var rows = string.Concat(Enumerable.Range(0, 40).Select(row => $" / {row},{1 + (row % 5)},{1 + (row % 3)}"));
        Assert.StartsWith("A=5 B=5 | b1 9: 1 1 | b2 9: 2 2", From($"Survey ID,A,B{rows}", "supply 5 budget 9").Summary());
    }

    [Fact]
    public void A_refusal_tells_the_guesses_that_it_rests_on()
    {
        var message = Assert.Throws<MarketException>(() => From(",A,A / x,1,2 / y,3,1", "supply 5 budget 9")).Message;
        Assert.Contains("This reading took column 1 for the buyers' names", message);
        Assert.Contains("for products in rows `product \"1\"`", message);
    }

    [Fact]
    public void Numbered_buyers_lose_their_summaries_too() =>
        Assert.Equal(
            "A=1 B=2 | b1 20: 3 1 | b2 16: 1 2",
            Read("Nr.,Who,budget,A,B\n1,x,20,3,1\n2,y,16,1,2\n3,Moyenne,18,2,1.5", Supplies(("A", 1), ("B", 2))).Summary()
        );

    [Fact]
    public void Prices_above_the_header_are_not_taken_for_supplies() =>
        AssertRefused(
            () => From($"Price list / Kayak,10 / Canoe,5 / buyer,budget,Kayak,Canoe / {People}"),
            4,
            null,
            "the supplies are missing"
        );

    [Fact]
    public void A_number_that_titles_the_budgets_is_no_amount_for_those_who_lack_one() =>
        AssertRefused(() => From("buyer,2024,A / u,5,1 / v,,2", "supply 5 budget 2024"), 3, 2, "the budget is missing");

    [Fact]
    public void A_real_Max_counts_in_the_summaries_beneath() =>
        Assert.Equal(BoatsSummary + " | Max 5: 2 9", From($"{Head} / {People} / Max,5,2,9 / Min,5,1,1 / Count,4,4,4").Summary());

    [Theory]
    [InlineData($"User-ID,ISBN,Book-Rating / {Pairs}", "", AllEven)]
    [InlineData($"Ratings,May / 用户,商品,评分 / {Pairs}", "", AllEven)]
    [InlineData($"kuka,mikä,paljonko / {Pairs}", "name kuka product mikä", AllEven)]
    [InlineData(Pairs, "name 1 product 2", AllEven)]
    [InlineData($"user,item,rating / {Pairs} / All,Kayak,7 / All,Canoe,7 / ilse,All,4 / omar,All,3 / pia,All,7 / All,All,14", "", AllEven)]
    [InlineData($"user,item,rating / ilse,Kayak,1 / {Pairs}", "repeats last", AllEven)]
    [InlineData($"user,item,rating / {Pairs} / ilse,Kayak,1", "repeats highest", AllEven)]
    [InlineData("user,item / x,A / x,B / y,B", "", "A=5 B=5 | x 9: 1 1 | y 9: 0 1")]
    [InlineData("user,keyword,bid / x,budget hotels,2 / x,B,1 / y,B,3", "", "budget hotels=5 B=5 | x 9: 2 1 | y 9: 0 3")]
    [InlineData("userId,movieId,rating / 1,31,2.5 / 2,17,4", "", "31=5 17=5 | 1 9: 2.5 0 | 2 9: 0 4")]
    [InlineData("user,item,a,b / x,A,1,7 / x,B,2,8 / y,A,3,9 / y,B,5,3", "value b", "A=5 B=5 | x 9: 7 8 | y 9: 9 3")]
    [InlineData(",Kayak,Canoe / ilse,3,1 / omar,1,2 / pia,3,4", "", AllEven)]
    [InlineData("product,Kayak,Canoe / buyer,, / ilse,3,1 / omar,1,2 / pia,3,4", "", AllEven)]
    [InlineData("Movie,ilse,omar,pia / Kayak,3,1,3 / Canoe,1,2,4", "", AllEven)]
    [InlineData("Name,Age,Kayak,Canoe,Member? / ilse,31,3,1,yes / omar,45,1,2,no / pia,28,3,4,no", "", AllEven)]
    [InlineData("Name,Kids,Kayak,Canoe / ilse,0,3,1 / omar,2,1,2 / pia,1,3,4", "ignore kids", AllEven)]
    [InlineData("Name,Budget kayak,Ice Age / x,3,1 / y,1,2", "", "Budget kayak=5 Ice Age=5 | x 9: 3 1 | y 9: 1 2")]
    [InlineData("name,A,B / x,-2.5,1 / y,3,-1", "negative-as-zero", "A=5 B=5 | x 9: 0 1 | y 9: 3 0")]
    [InlineData("name,A,B / x,WAHR,FALSCH / y,Ja,ja", "", "A=5 B=5 | x 9: 1 0 | y 9: 1 1")]
    [InlineData("name,A,B / x,5 - Love it,1 (Poor) / y,3 stars,", "", "A=5 B=5 | x 9: 5 1 | y 9: 3 0")]
    [InlineData("name,A,B / x,0.30000001192092896,2", "digits 6", "A=5 B=5 | x 9: 0.3 2")]
    [InlineData(
        "Timestamp,Which would you rent? / 2026/03/02 9:14,\"A, B\" / 2026/03/02 9:15,B / 2026/03/02 9:16, / 2026/03/02 9:17,A",
        "",
        "A=5 B=5 | b1 9: 1 1 | b2 9: 0 1 | b3 9: 0 0 | b4 9: 1 0"
    )]
    [InlineData(
        "ID,Start time,Email,Name,Order them / 1,3/2/26 9:14,anonymous,,A;C;B; / 2,3/2/26 9:15,anonymous,,B;A;C;",
        "ranks",
        "A=5 C=5 B=5 | 1 9: 3 2 1 | 2 9: 2 1 3"
    )]
    [InlineData(
        "ID,Start time,Email,Name,Your budget,Kayak,Canoe / 1,3/2/26 9:14,anonymous,,20,3,1 / 2,3/2/26 9:15,anonymous,,,1,2",
        "",
        "Kayak=5 Canoe=5 | 1 20: 3 1 | 2 9: 1 2"
    )]
    [InlineData(
        "StartDate,Q1,Q2_1,Q2_2 / Start Date,How old are you?,Rate each boat - Kayak,Rate each boat - Canoe / 2026-03-02 "
            + "09:14,31,3,1 / 2026-03-02 09:15,45,1,2",
        "",
        "Kayak=5 Canoe=5 | b1 9: 3 1 | b2 9: 1 2"
    )]
    [InlineData(
        "Respondent ID,Your budget?,Rate each boat, / ,Open-Ended Response,Kayak,Canoe / 7,20,3,1 / 9,16,1,2",
        "",
        "Kayak=5 Canoe=5 | 7 20: 3 1 | 9 16: 1 2"
    )]
    [InlineData(
        "name,Rate [A],Rate [B],Tried? [A],Tried? [B] / x,3,1,1,0 / y,1,2,0,0",
        "ignore \"Tried?\"",
        "A=5 B=5 | x 9: 3 1 | y 9: 1 2"
    )]
    [InlineData(
        "RespondentID,Seen any?,Rank them,, / ,Response,A,B,C / 7,Yes,1,3,2 / 9,No,3,2,1",
        "ranks",
        "A=5 B=5 C=5 | 7 9: 3 1 2 | 9 9: 1 2 3"
    )]
    [InlineData(
        "Progress,ResponseId,Q1,Q2 / Aktueller Stand,Antwort-ID,Kajak,Kanu / 100,R_a,3,1 / 50,R_b,1,2",
        "",
        "Kajak=5 Kanu=5 | R_a 9: 3 1 | R_b 9: 1 2"
    )]
    [InlineData(",ilse,omar,pia,pia / Kayak,3,1,3,1 / Canoe,1,2,4,1", "product 1 ignore 5", AllEven)]
    [InlineData($"buyer,name,value / {Pairs}", "", AllEven)]
    [InlineData("Shop,wants / 17,A / 42,A;B", "", "A=5 B=5 | 17 9: 1 0 | 42 9: 1 1")]
    [InlineData("userId,Id,rating / 1,31,2.5 / 1,17,3 / 2,17,4", "", "31=5 17=5 | 1 9: 2.5 3 | 2 9: 0 4")]
    [InlineData("ilse,omar,pia,product / 3,1,3,Kayak / 1,2,4,Canoe", "", AllEven)]
    [InlineData("Timestamp,Name,A,B / 3/2/2026 9:14,ilse,3,1 / 3/2/2026 9:15,,1,2", "", "A=5 B=5 | b1 9: 3 1 | b2 9: 1 2")]
    [InlineData($"buyer,2024,Kayak,Canoe / {People}", "budget 2024", Even)]
    [InlineData("nimi,Kayak,Canoe / ilse,3,1 / omar,1,2 / pia,3,4 / Yhteensä,7,7", "", AllEven)]
    [InlineData("nimi,Kayak,Canoe,Összesen / Yhteensä,7,7,14 / ilse,3,1,4 / omar,1,2,3 / pia,3,4,7", "", AllEven)]
    [InlineData("name,A,B / x,3,4 / y,1,2 / z,2,1 / Maximum,3,4", "", "A=5 B=5 | x 9: 3 4 | y 9: 1 2 | z 9: 2 1")]
    [InlineData("Bidder,A,B / 7,3,1 / 9,1,2 / 8,3,4 / Count,3,3", "", "A=5 B=5 | 7 9: 3 1 | 9 9: 1 2 | 8 9: 3 4")]
    [InlineData("ID,Who,A,B / 1,x,3,1 / 2,y,1,2 / 3,z,2,4 / 4,Max,3,4", "", "A=5 B=5 | 1 9: 3 1 | 2 9: 1 2 | 3 9: 2 4")]
    [InlineData("ID,Respondent,A / 1,101,3 / 2,102,1 / 3,103,2", "", "A=5 | 1 9: 3 | 2 9: 1 | 3 9: 2")]
    [InlineData("Sr. No,Store,A,B / 1,x,3,1 / 2,y,1,2 / 3,Mean,2,1.5 / 4,Count,2,2", "", "A=5 B=5 | x 9: 3 1 | y 9: 1 2")]
    public void Values_alone_are_enough(string rows, string options, string expected) =>
        Assert.Equal(
            expected,
            From(rows, $"supply 5 {(options.StartsWith("budget", StringComparison.Ordinal) ? "" : "budget 9")} {options}").Summary()
        );

    [Theory]
    [InlineData($"kuka,mikä,paljonko / {Pairs}", "`name \"kuka\"` on the `buyers from` line and `product \"mikä\"`")]
    [InlineData(Pairs, "`name \"2\"` on the `buyers from` line and `product \"1\"`")]
    [InlineData("user,item,a,b / x,A,1,7 / x,B,2,8 / y,A,3,9 / y,B,5,3", "`value \"a\"` on the `buyers from` line or `value \"b\"`")]
    [InlineData($"user,item,rating / {Pairs} / ilse,Kayak,1", "`repeats highest")]
    [InlineData("name,A,B / x,-2.5,1", "`negative-as-zero`")]
    [InlineData("name,A,B / x,yes,1 / y,4,2", "is not a number")]
    [InlineData(
        "name,Rate [A],Rate [B],Tried? [A],Tried? [B] / x,3,1,1,0",
        "`ignore \"Rate\"` on the `buyers from` line or `ignore \"Tried?\"`"
    )]
    public void Where_two_readings_stay_likely_the_refusal_has_the_option_for_each(string rows, string options) =>
        Assert.Contains(options, Assert.Throws<MarketException>(() => From(rows, "supply 5 budget 9")).Message);

    [Theory]
    [InlineData("한국", "\u1112\u1161\u11AB\u1100\u116E\u11A8")]
    [InlineData("ガス", "カ\u3099ス")]
    [InlineData("Йод", "И\u0306од")]
    [InlineData("Việt", "Vie\u0302\u0323t")]
    [InlineData("ά", "\u1F71")]
    [InlineData("\u0958", "\u0915\u093C")]
    public void A_name_in_two_Unicode_forms_is_one_in_any_script(string one, string other) =>
        Assert.Equal(
            $"{one}=5 B=5 | {one} 9: 1 2 | y 9: 3 0",
            From($"buyer,product,value / {one},{one},1 / {other},B,2 / y,{other},3", "supply 5 budget 9").Summary()
        );

    [Fact]
    public void Two_columns_with_one_name_in_two_forms_get_a_warning() =>
        From("buyer,é,e\u0301 / x,1,2", "supply 5 budget 9").AssertWarns("in two Unicode forms");

    [Theory]
    [InlineData("buyer,Kayak,Canoe / ilse,3,1 / omar,1,2 / pia,3,4")]
    [InlineData($"buyer,product,value / {Pairs}")]
    public void Second_tables_join_by_name_and_say_what_did_not_match(string rows)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("t.csv", rows.Replace(" / ", "\n"));
        var options = new ReadOptions
        {
            BudgetsFile = folder.Write("b.csv", "No.;Kunde;Budget\n1;PIA;12\n2;ilse;20,00\n3;zed;1\n"),
            SuppliesFile = folder.Write("s.csv", "Kayak,10\nCanoe,5\nRaft,2\n"),
        };
        AssertRefused(
            () => MarketFile.Read(path, options),
            rows.Contains("value") ? 4 : 3,
            rows.Contains("value") ? null : 1,
            "the budget of 'omar' is missing from"
        );

        var market = MarketFile.Read(path, options with { DefaultBudget = 16 });
        Assert.Equal(BoatsSummary, market.Summary());
        Assert.Collection(
            market.Warnings,
            unread => Assert.EndsWith("read only each budget, and ignored 1 column: 'No.'", unread),
            raft => Assert.EndsWith("matched no product: 'Raft'", raft),
            zed => Assert.EndsWith("matched no buyer: 'zed'", zed),
            omar => Assert.EndsWith("for 1 buyer: 'omar'", omar)
        );
        Assert.Contains("was read from this file", Assert.Throws<MarketException>(() => market.Save(options.BudgetsFile)).Message);
    }

    [Fact]
    public void A_fault_in_a_table_with_products_in_rows_is_named_at_its_own_place() =>
        AssertRefused(() => Read("product,supply,ilse,omar\nbudget,,20,16\nKayak,10,3,1\nCanoe,5,-1,2\n"), 4, 3, "is negative");

    [Fact]
    public void The_reading_is_reported_even_for_a_table_that_is_refused()
    {
        List<TableReading> readings = [];
        Assert.Throws<MarketException>(() => Read("Sales, May\nuserId,item,rating\n1,A,3\n", new() { Readings = readings }));
        Assert.Equal(
            ["the buyers' names", "the products' names", "the values"],
            Assert.Single(readings).Columns.Select(column => column.Role)
        );
        Assert.Equal([("row 1", "not a buyer"), ("row 2", "the header")], readings[0].Rows.Select(row => (row.Place, row.Role)));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void A_saved_market_is_open_to_no_guess(string extension)
    {
        var market = new MarketBuilder()
            .Product("No.", 1)
            .Product("Kayak", 4)
            .Product("All", 5)
            .Buyer("x", 10, 2, 3, 5)
            .Buyer("y", 20, 3, 1, 4)
            .Buyer("Max", 20, 3, 3, 5)
            .Buyer("Count", 2, 2, 2, 2)
            .Build();
        var counter = new MarketBuilder()
            .Product("No.", 1)
            .Product("Kayak", 4)
            .Product("All", 5)
            .Buyer("x", 10, 2, 3, 5)
            .Buyer("y", 20, 3, 1, 4)
            .Build();
        using var folder = new ScratchFolder();
        foreach (var saved in new[] { market, counter })
        {
            saved.Save(folder[$"m.{extension}"]);
            Assert.Equal(saved.Summary(), MarketFile.Read(folder[$"m.{extension}"]).Summary());
        }
    }

    private static Market From(string rows, string options = "")
    {
        using var folder = new ScratchFolder();
        folder.Write("t.csv", rows.Replace(" / ", "\n"));
        return MarketText.Parse($"buyers from t.csv {options}", new() { BaseFolder = folder.Root });
    }
}
