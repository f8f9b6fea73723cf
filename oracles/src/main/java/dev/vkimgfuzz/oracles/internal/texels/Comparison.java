package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/** Compares the bytes that came back in one buffer with what the model expects. */
public final class Comparison {
    private Comparison() {}

    /** The most telling disagreement: a wrong texel comes before a change to something untouched. */
    public static Optional<Disagreement> compare(ImageState state, List<Expected> expected, byte[] seen) {
        Disagreement best = null;
        List<Expected.Box> boxes = new ArrayList<>(expected.size());
        for (Expected one : expected) {
            Disagreement found;
            if (one instanceof Expected.Untouched untouched) {
                found = compare(untouched, seen);
            } else {
                Expected.Box box = (Expected.Box) one;
                boxes.add(box);
                found = compare(state, box, boxes, seen);
            }
            if (found != null && (best == null || found.claim().tellsMoreThan(best.claim()))) {
                best = found;
            }
        }
        return Optional.ofNullable(best);
    }

    private static @Nullable Disagreement compare(
            ImageState state, Expected.Box box, List<Expected.Box> all, byte[] seen) {
        Claim claim = null;
        int wrong = -1;
        for (PrimitiveIterator.OfInt each = box.wrongIn(seen).iterator();
                each.hasNext() && claim != Claim.WRONG_TEXEL; ) {
            int texel = each.nextInt();
            Claim broken = claimFor(state, box, texel);
            if (claim == null || broken.tellsMoreThan(claim)) {
                claim = broken;
                wrong = texel;
            }
        }
        int first = wrong;
        Claim worst = claim;
        return worst == null
                ? null
                : new Disagreement(
                        worst,
                        () -> Explanation.of(state.content(), box, first, all, seen),
                        () -> worst == Claim.WRONG_TEXEL ? Diagnosis.of(state, box, seen) : Signature.of(worst));
    }

    static Claim claimFor(ImageState state, Expected.Box box, int texel) {
        return switch (box.place().kind()) {
            case IMAGE -> state.claimFor(box.place(), box.texels(), texel);
            case SIZE -> Claim.WRONG_SIZE;
            default -> Claim.WRONG_TEXEL;
        };
    }

    private static @Nullable Disagreement compare(Expected.Untouched untouched, byte[] seen) {
        for (int at = untouched.written().nextClearBit(0);
                at < seen.length;
                at = untouched.written().nextClearBit(at + 1)) {
            if (seen[at] != Content.POISON) {
                return Disagreement.of(
                        Claim.UNTOUCHED_CHANGED,
                        "byte %d of the step's buffer belongs to no texel: expected 0x%02x, got 0x%02x",
                        at,
                        Content.POISON,
                        seen[at]);
            }
        }
        return null;
    }
}
