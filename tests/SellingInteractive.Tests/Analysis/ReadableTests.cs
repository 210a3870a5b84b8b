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
}
