using SellingInteractive.Checking;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Results;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Certifying;

/// <summary>Takes evidence to the checker, from a solver or from a file.</summary>
internal static class Certifier
{
    /// <summary>For an answer that is valid and reaches <paramref name="value"/> of the goal.</summary>
    public static Certificate Certify(Market market, Answer answer, Rational value, SolveOptions options, Clock clock)
    {
        // What was kept back from the search is for this.
        clock.Reserve = TimeSpan.Zero;
        var effort = options.FullProof ? Math.Max(RefutationEffort.Full, answer.RefutingEffort) : answer.RefutingEffort;
        var inquiry = new Inquiry(market, answer.Prices, value, clock.ThrowIfCancelled)
        {
            Refuter = new Refuter(effort, () => clock.Expired),
            IsFresh = true,
            IsLate = () => clock.Expired,
        };
        try
        {
            var finding = EvidenceChecker.Verify(inquiry, answer.Evidence);
            return finding.Bound < value
                ? throw new EvidenceFault("Its bound is under the answer's own value.")
                : new Certificate(finding.Bound, finding.RestsOnSearch ? ProofStatus.Search : ProofStatus.Checked, finding.Evidence);
        }
        catch (EvidenceFault fault)
        {
            return new Certificate(EvidenceChecker.PlainBound(market), ProofStatus.Failed, null)
            {
                Fault =
                    $"The solver's evidence failed the checker. This is a fault in SellingInteractive, not in the market. {fault.Message}",
            };
        }
    }

    /// <summary>Adds what saved evidence proves to the verdict on a valid outcome.</summary>
    public static Verdict Judge(Verdict valid, Rational[] prices, Claim claim, Clock clock)
    {
        var value = valid.Value!.Value;
        Verdict With(VerdictStatus status, Rational? bound, params Violation[] violations) =>
            new(valid.Market, status, violations, status == VerdictStatus.Invalid ? null : valid.Utility, valid.PricesAlone)
            {
                Value = status == VerdictStatus.Invalid ? null : valid.Value,
                HasEvidence = true,
                UpperBound = status == VerdictStatus.Valid ? bound : null,
                RestsOnSearch = status == VerdictStatus.Undecided && bound is not null,
            };
        Verdict Refused(string cause) => With(VerdictStatus.Invalid, null, new Violation(ViolationKind.BadProof, null, null, cause));

        try
        {
            var finding = EvidenceChecker.Verify(new Inquiry(valid.Market, prices, value, () => clock.ThrowIfExpired()), claim.Evidence);
            var show = Readable.Among([finding.Bound, claim.Bound, value]);
            return finding.Bound > claim.Bound
                    ? Refused($"The last step leaves a bound of {show(finding.Bound)}, and the proof claims {show(claim.Bound)}.")
                : finding.Bound < value ? Refused($"The last step leaves a bound of {show(finding.Bound)}, which the outcome itself beats.")
                : With(finding.RestsOnSearch ? VerdictStatus.Undecided : VerdictStatus.Valid, finding.Bound);
        }
        catch (EvidenceFault fault)
        {
            return Refused(fault.Message);
        }
        catch (TimeoutException)
        {
            return With(VerdictStatus.Undecided, null);
        }
    }
}
