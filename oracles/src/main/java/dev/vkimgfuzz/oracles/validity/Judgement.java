package dev.vkimgfuzz.oracles.validity;

import java.util.List;

/**
 * The oracle's answer for one case.
 *
 * @param doubts why the oracle cannot vouch for the case: each names a grey zone or a gap in the profile
 */
public record Judgement(List<Violation> violations, List<String> doubts) {
    public Judgement {
        violations = List.copyOf(violations);
        doubts = List.copyOf(doubts);
    }

    public Verdict verdict() {
        if (!violations.isEmpty()) {
            return Verdict.INVALID;
        }
        return doubts.isEmpty() ? Verdict.VALID : Verdict.UNSPECIFIED;
    }
}
