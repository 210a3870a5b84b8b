using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats.Tables;

/// <summary>
/// Each expected market is what the first release read, and no inference may change it. Rows are parted by " / ", and the supplies of A
/// and B are given where the table has none.
/// </summary>
public class PlainTableTests
{
    [Theory]
    [InlineData("No.,Respondent,budget,A,B / 1,ann,5,1,2 / 2,bob,6,3,1", "b1 5: 1 2 | b2 6: 3 1")]
    [InlineData("budget,A,B,User / 5,1,2,ann / 6,3,1,bob", "b1 5: 1 2 | b2 6: 3 1")]
    [InlineData("Remark,budget,A,B / ,5,1,2 / late,6,3,1", "b1 5: 1 2 | b2 6: 3 1")]
    [InlineData("Email,Respondent ID,budget,A,B / a@x,7,5,1,2 / b@x,9,6,3,1", "a@x 5: 1 2 | b@x 6: 3 1")]
    [InlineData("Date,budget,A,B / 2026-03-01,5,1,2 / 2026-03-02,6,3,1", "2026-03-01 5: 1 2 | 2026-03-02 6: 3 1")]
    [InlineData("budget,wants,User / 5,A,ann / 6,A;B,bob", "b1 5: 1 0 | b2 6: 1 1")]
    [InlineData("Shop,City,budget,product / 1,Oslo,5,A / 2,Oslo,6,A;B", "1 5: 1 0 | 2 6: 1 1")]
    [InlineData("Company,Member,budget,product,value / x,m1,5,A,1 / x,m1,5,B,2 / y,m2,6,A,3", "x 5: 1 2 | y 6: 3 0")]
    [InlineData("Shop,City,budget,product,value / 1,Oslo,5,A,1 / 2,Oslo,6,A,2 / 3,Rome,6,B,3", "1 5: 1 0 | 2 6: 2 0 | 3 6: 0 3")]
    [InlineData("Ref,City,budget,product,value / 7,Oslo,5,A,1 / 9,Oslo,5,B,2", "7 5: 1 0 | 9 5: 0 2")]
    public void Buyers_keep_their_names(string rows, string buyers) => Assert.Equal($"A=1 B=2 | {buyers}", From(rows).Summary());

    [Theory]
    [InlineData("Shop,budget,product / supply,7,2024 / supply,3,2025 / x,5,2024;2025", "2024=7 2025=3 | x 5: 1 1")]
    [InlineData("Budget 2026,product,Customer / 7,A,supply / 3,B,supply / 5,A,x / 6,B,y", "A=7 B=3 | x 5: 1 0 | y 6: 0 1")]
    [InlineData("buyer,budget,Rating,product / supply,7,,A / supply,3,,B / x,5,4,A / y,6,2,B", "A=7 B=3 | x 5: 1 0 | y 6: 0 1")]
    [InlineData("buyer,budget,Rating,product / x,5,4,A;B / y,6,2,B", "A=1 B=2 | x 5: 1 1 | y 6: 0 1")]
    [InlineData("Shop,budget,Option,product / x,5,red,A;B / y,6,blue,B", "A=1 B=2 | x 5: 1 1 | y 6: 0 1")]
    [InlineData("buyer,budget,product,value,Quantity / supply,,A,6, / x,5,A,1,18", "A=6 | x 5: 1")]
    [InlineData("buyer,budget,product,value,supply / x,5,A,1,6 / x,5,None,,2", "A=6 None=2 | x 5: 1 0")]
    [InlineData("buyer,budget,Level 1,Index 2,n / supply,,7,9,3 / x,5,5,2,4", "Level 1=7 Index 2=9 n=3 | x 5: 5 2 4")]
    [InlineData("buyer,budget,A,Unnamed: 0 / supply,,7,9 / x,5,5,2 / y,5,1,4", "A=7 Unnamed: 0=9 | x 5: 5 2 | y 5: 1 4")]
    [InlineData("A,Index,budget / 9,19,supply / 1,1,10 / 5,2,10", "A=9 Index=19 | b1 10: 1 1 | b2 10: 5 2")]
    [InlineData("Index,buyer,budget / 10,supply, / 2,x,4 / 7,y,5", "Index=10 | x 4: 2 | y 5: 7")]
    [InlineData("budget,product,Score / 5,A,59 / 6,B,38", "A=1 B=2 | b1 5: 1 0 | b2 6: 0 1")]
    [InlineData("buyer,budget,Line / supply,,2 / x,31,3 / y,95,4", "Line=2 | x 31: 3 | y 95: 4")]
    [InlineData("buyer,budget,A,B / x,5,1,0 / y,5,0,1 / Max,5,1,1", "A=1 B=2 | x 5: 1 0 | y 5: 0 1 | Max 5: 1 1")]
    [InlineData(
        "buyer,budget,A,B / x,5,1,0 / y,5,0,1 / z,5,1,0 / 50%,5,1,0 / w,5,1,1",
        "A=1 B=2 | x 5: 1 0 | y 5: 0 1 | z 5: 1 0 | 50% 5: 1 0 | w 5: 1 1"
    )]
    [InlineData("buyer,budget,A / supply,,3 / {ImportId},1,2 / x,4,5", "A=3 | {ImportId} 1: 2 | x 4: 5")]
    [InlineData("buyer,Spend,Budget planned,A,B / x,41,90,1,2 / y,56,70,3,1", "A=1 B=2 | x 90: 1 2 | y 70: 3 1")]
    public void Columns_keep_their_roles(string rows, string market) => Assert.Equal(market, From(rows).Summary());

    [Fact]
    public void Numbered_buyers_come_with_the_option_that_names_them() =>
        Assert.Contains(
            "the buyers are called b1, b2, …; if 'User' holds their names, give ReadOptions.NameColumn = \"User\"",
            From("budget,A,B,User / 5,1,2,ann / 6,3,1,bob").Warnings
        );

    private static Market From(string rows) =>
        Read(rows.Replace(" / ", "\n"), rows.Contains("supply") ? null : Supplies(("A", 1), ("B", 2)));
}
