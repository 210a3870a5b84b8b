using System.Globalization;
using System.Numerics;
using CsCheck;
using SellingInteractive.Numbers;

namespace SellingInteractive.Tests.Model;

public class RationalTests
{
    [Theory]
    [InlineData("1.5", "3/2")]
    [InlineData("2e3", "2000")]
    [InlineData("-2.50E-1", "-1/4")]
    [InlineData(" 2 / 6 ", "1/3")]
    [InlineData(".5", "1/2")]
    [InlineData("0.0", "0")]
    public void Text_parses_to_the_reduced_fraction(string text, string fraction) =>
        Assert.Equal(fraction, Rational.Parse(text).ToString());

    [Theory]
    [InlineData("")]
    [InlineData(".")]
    [InlineData("1/0")]
    [InlineData("1,5")]
    [InlineData("1e")]
    [InlineData("1e999999999")]
    [InlineData("NaN")]
    public void Other_text_is_refused(string text) => Assert.Throws<FormatException>(() => Rational.Parse(text));

    [Fact]
    public void A_double_means_its_shortest_spelling()
    {
        Assert.Equal(new Rational(1, 3), (Rational)0.1 / 0.3);
        Assert.Equal(new Rational(1, 10), 0.1f);
        Assert.Equal(new Rational(1, 10), 0.10m);
        Assert.Throws<ArgumentOutOfRangeException>(() => (Rational)double.NaN);
    }

    [Fact]
    public void The_default_value_is_zero() => Assert.Equal(("0", new Rational(0, 5)), (default(Rational).ToString(), default(Rational)));

    [Fact]
    public void Rounding_to_a_double_agrees_with_parsing_the_same_digits() =>
        Gen.Select(Gen.Long.Uniform, Gen.ULong.Uniform, Gen.Int[-250, 200])
            .ForAll(2000, parts =>
            {
                var text = string.Create(CultureInfo.InvariantCulture, $"{parts.Item1}.{parts.Item2}e{parts.Item3}");

                Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), Rational.Parse(text).ToDouble());
                Assert.Equal(Rational.Parse(text), Rational.Parse(RationalText.Exact(Rational.Parse(text))));
            });

    [Fact]
    public void Arithmetic_agrees_with_the_schoolbook_formulas() =>
        Gen.Select(Gen.Int[-30, 30], Gen.Int[1, 30], Gen.Int[-30, 30], Gen.Int[1, 30])
            .ForAll(2000, parts =>
            {
                var (a, b, c, d) = parts;
                var (left, right) = (new Rational(a, b), new Rational(c, d));

                Assert.Equal(new Rational((a * d) + (c * b), b * d), left + right);
                Assert.Equal(new Rational((a * d) - (c * b), b * d), left - right);
                Assert.Equal(new Rational(a * c, b * d), left * right);
                Assert.Equal(new Rational(a * d, b * (c == 0 ? d : c)), left / (c == 0 ? 1 : right));
                Assert.Equal(a * d < c * b, left < right);
            });

    [Fact]
    public void A_number_beyond_a_double_still_prints_as_a_number() =>
        Assert.Equal("2.5E+400", RationalText.Nearest(25 * BigInteger.Pow(10, 399)));
}
