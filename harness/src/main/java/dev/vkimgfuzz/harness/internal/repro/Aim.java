package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a program asserts: all that the harness does, or only what one symptom needs. */
record Aim(Optional<Symptom> symptom) {
    boolean asserts(Claim claim) {
        return symptom.map(one -> one.claim() == claim || (one.claim().isAboutTexels() && claim.isAboutTexels()))
                .orElse(true);
    }

    boolean assertsAny(Set<Claim> claims) {
        return claims.stream().anyMatch(this::asserts);
    }

    /** Any call may have led to a crash or a failed call, so then all are made, though no answer is judged. */
    boolean makesEveryCall() {
        return symptom.map(one ->
                        one.claim().isFatal() || one.claim() == Claim.CALL_FAILED || one.claim() == Claim.OUT_OF_MEMORY)
                .orElse(true);
    }

    /** Whether the calls are made that {@code claim} is about. */
    boolean calls(Claim claim) {
        return makesEveryCall() || asserts(claim);
    }

    boolean runsCommands() {
        return makesEveryCall() || asserts(Claim.WRONG_TEXEL) || asserts(Claim.WRONG_ADDRESS);
    }

    /** The checks to plan for. */
    Set<Check> checks() {
        return makesEveryCall() || asserts(Claim.WRONG_ADDRESS)
                ? Check.ofDrivers()
                : EnumSet.range(Check.TRANSFER, Check.ATTACHMENT);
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
