using System.Numerics;
using SellingInteractive.Numbers;

namespace SellingInteractive.Tests.Analysing;

public class ReadableTests
{
    [Theory]
    [InlineData("0", "0")]
    [InlineData("1/3", "0.333333")]
    [InlineData("-2/3", "-0.666667")]
    [InlineData("44723.158079", "44,723.16")]
    [InlineData("690751237.76", "690,751,238")]
    [InlineData("999999.999", "1,000,000")]
    [InlineData("0.00001234", "0.00001234")]
    [InlineData("1.5e-9", "1.5e-9")]
    [InlineData("1234567e400", "1.23457e406")]
    public void A_number_has_six_digits_or_more_at_any_size(string value, string shown) =>
        Assert.Equal(shown, Readable.Number(Rational.Parse(value)));

    [Theory]
    [InlineData("9911.9999", "9912", "9,911.9999")]
    [InlineData("9912", "9911.9999", "9,912")]
    [InlineData("0.999999999999999999999999", "1", "just under 1")]
    [InlineData("1/3", "1/3", "0.333333")]
    public void Different_numbers_never_read_the_same(string value, string other, string shown) =>
        Assert.Equal(shown, Readable.Apart(Rational.Parse(value), Rational.Parse(other)));

    [Theory]
    [InlineData("1", "100%")]
    [InlineData("2/3", "66.7%")]
    [InlineData("0.9999", "99.99%")]
    [InlineData("0.99999999", ">99.999%")]
    [InlineData("1e-9", "<0.001%")]
    [InlineData("0", "0%")]
    public void A_share_reads_as_all_or_nothing_only_when_it_is(string share, string shown) =>
        Assert.Equal(shown, Readable.Share(Rational.Parse(share)));

    [Theory]
    [InlineData("1", "0%")]
    [InlineData("1.25", "25%")]
    [InlineData("1.012301", "1.24%")]
    [InlineData("1.00000000000000000001", "0.001%")]
    public void A_gap_is_rounded_up(string bound, string shown) => Assert.Equal(shown, Readable.Gap(1, Rational.Parse(bound)));

    [Theory]
    [InlineData("1/3", "0.333333", "0.333334")]
    [InlineData("2/3", "0.666666", "0.666667")]
    [InlineData("999999.991", "999,999.99", "1,000,000")]
    [InlineData("2.5", "2.5", "2.5")]
    public void A_bound_is_rounded_outward(string value, string lower, string upper) =>
        Assert.Equal((lower, upper), (Readable.RoundedDown(Rational.Parse(value)), Readable.RoundedUp(Rational.Parse(value))));

    [Theory]
    [InlineData("21/5", "0.05", "4.20")]
    [InlineData("21/5", "0.1", "4.20")]
    [InlineData("4", "0.01", "4.00")]
    [InlineData("4", "1", "4")]
    [InlineData("1234567.89", "0.01", "1,234,567.89")]
    [InlineData("4.266666667", "1e-9", "4.266666667")]
    [InlineData("13/3", "1/3", "13/3")]
    [InlineData("1.6", "0.25", "1.60")]
    [InlineData("4.213", "0.05", "4.213")]
    [InlineData("64/15", null, "4.26667")]
    public void A_price_on_a_tick_is_shown_in_full(string price, string? tick, string shown) =>
        Assert.Equal(shown, Readable.Price(Rational.Parse(price), tick is null ? default(Rational?) : Rational.Parse(tick)));

    [Theory]
    [InlineData("1453.5", "1,453.50")]
    [InlineData("48", "48")]
    [InlineData("0.125", "0.125")]
    public void Money_never_has_just_one_decimal(string value, string shown) => Assert.Equal(shown, Readable.Money(Rational.Parse(value)));

    [Fact]
    public void A_shortened_change_rounds_as_the_exact_one_does()
    {
        var huge = new Rational(BigInteger.Pow(7, 900), BigInteger.Pow(3, 1600));
        var (tenth, speck) = (new Rational(1, 10), Rational.Parse("1e-300"));

        Assert.Equal(tenth, Shortened.Change(huge, huge * (1 + tenth)));
        Assert.Equal("10.1%", Readable.Gap(huge, huge * (1 + tenth + speck)));
        Assert.Equal("9.99%", Readable.Percent(-Shortened.Change(huge, huge * (1 - tenth + speck)), Rounding.Down));
        Assert.Equal("+<0.001%", Readable.Change(huge, huge * (1 + speck)));
    }
}
