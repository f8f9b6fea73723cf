package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.texels.Expected;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a program asserts: all that the harness does, or only what one symptom needs.
 *
 * @param seen the text of the failure's evidence; unless it is empty, only the place that it names is judged
 */
record Aim(Optional<Symptom> symptom, String seen) {
    static final Aim EVERYTHING = new Aim(Optional.empty(), "");

    /** Makes every call and judges no answer, as for a case that ends in a crash. */
    static final Aim CALLS_ONLY = new Aim(Optional.of(Symptom.of(Check.MEMORY, Claim.CRASH)), "");

    private static final Set<Check> ASKING = EnumSet.of(Check.MEMORY, Check.LAYOUT, Check.SUPPORT, Check.LIFETIME);

    /** The address formula can be refuted only by copies that are right, so that claim takes theirs along. */
    boolean asserts(Claim claim) {
        return symptom.map(Symptom::claim)
                .map(own ->
                        own == claim || (claim.isAboutTexels() && (own.isAboutTexels() || own == Claim.WRONG_ADDRESS)))
                .orElse(true);
    }

    /** Whether the evidence may be {@code text}, whose blanks stand for any values. */
    boolean hasSeen(String text) {
        return seen.isEmpty()
                || seen.matches(
                        Stream.of(Num.BLANK.split(text, -1)).map(Pattern::quote).collect(joining(".*")));
    }

    /** Whether the evidence may be about this part of a buffer. */
    boolean hasSeen(Expected expected) {
        return seen.isEmpty()
                || seen.startsWith(
                        expected instanceof Expected.Box box ? box.place().subject() + " " : "byte ");
    }

    /** The driver may die as late as when an object is destroyed. */
    boolean destroys() {
        return symptom.map(one -> one.claim().isFatal()).orElse(true);
    }

    /** Whether a plain signal handler may miss the death: a hang, a call of exit(), or one of which nothing is known. */
    boolean isWatchful() {
        return destroys() && !seen.contains("SIG");
    }

    /** Whether the driver is also asked what no claim uses, since the failure came while it was being asked. */
    boolean asksEveryQuestion() {
        return makesEveryCall()
                && symptom.map(one -> ASKING.contains(one.check())).orElse(true);
    }

    /** Any command may have led to a crash or a failed call, so then all are made, though no answer is judged. */
    private boolean makesEveryCall() {
        return symptom.map(one ->
                        one.claim().isFatal() || one.claim() == Claim.CALL_FAILED || one.claim() == Claim.OUT_OF_MEMORY)
                .orElse(true);
    }

    boolean runsCommands() {
        return makesEveryCall() || asserts(Claim.WRONG_TEXEL);
    }

    /** The checks to run. */
    Set<Check> checks() {
        if (symptom.isEmpty()) {
            return Check.ofDrivers();
        }
        Set<Check> checks = EnumSet.of(symptom.get().check());
        if (runsCommands()) {
            checks.addAll(List.of(Check.TRANSFER, Check.VIEW, Check.ATTACHMENT));
        }
        if (makesEveryCall()) {
            checks.addAll(List.of(Check.MEMORY, Check.LAYOUT));
        }
        return checks;
    }

    /** A crash in another stage can depend on the siblings only of an image before it. */
    boolean hasSiblings(Case subject) {
        return subject.steps().isEmpty()
                && (subject.images().size() > 1
                        || symptom.map(one -> one.check() == Check.MEMORY).orElse(true));
    }

    /** Whether a lack of memory is the very fault, and no reason to give up. */
    boolean judgesMemory() {
        return symptom.filter(one -> one.claim() == Claim.OUT_OF_MEMORY).isPresent();
    }

    /** How the calls start whose failure is a fault. */
    List<String> judgedCalls() {
        if (asserts(Claim.CALL_FAILED) || asserts(Claim.OUT_OF_MEMORY)) {
            return List.of("vk");
        }
        if (asserts(Claim.IMAGE_REFUSED)) {
            return List.of("vkCreateImage(");
        }
        return asserts(Claim.VIEW_REFUSED)
                ? List.of("vkCreateImageView(", "vkCreateSamplerYcbcrConversion(")
                : List.of();
    }

    /** Whether {@code subject} has passed when it ends early for lack of memory. */
    boolean creationSuffices(Case subject) {
        return symptom.map(one -> one.activity().isEmpty() && one.claim() != Claim.WRONG_ADDRESS)
                .orElse(subject.steps().isEmpty());
    }
}
