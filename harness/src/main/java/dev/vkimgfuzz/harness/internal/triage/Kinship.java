package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.generators.internal.shrink.Shrinker;
import dev.vkimgfuzz.generators.internal.shrink.Simplicity;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.extent.Facets;
import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.internal.extent.FormatFamily;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Op;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** When two minimal failures are taken for one fault. A black box cannot prove a cause, so people can overrule this. */
final class Kinship {
    /** The views that show an image as something that it is not. */
    private static final Set<Trait> SPECIAL_VIEWS =
            Set.of(Trait.REINTERPRETED, Trait.BLOCK_TEXEL_VIEW, Trait.PLANE_VIEW, Trait.SLICE_VIEW);

    private static final Set<Claim> ABOUT_SIZES = Set.of(
            Claim.SIZE_FALLS,
            Claim.SIZE_TOO_SMALL,
            Claim.SPARSE_SIZE_TOO_SMALL,
            Claim.NONSTANDARD_SPARSE_BLOCK,
            Claim.BAD_SPARSE_BLOCK,
            Claim.BAD_MIP_TAIL);

    private Kinship() {}

    static boolean areOne(Witness a, Witness b) {
        return shareTrigger(a, b) || shareSpecialView(a, b) || areReverses(a, b) || shareSparseBlocks(a, b);
    }

    /** Whether one of the two lies within the other's extent, so that one trigger shows in two ways. */
    private static boolean shareTrigger(Witness a, Witness b) {
        Symptom x = a.symptom();
        Symptom y = b.symptom();
        // One fault of a view shows to every kind of access, and one of an image to every step.
        boolean sameUse = x.check() == y.check()
                && (x.activity().equals(y.activity())
                        || (x.check() == Check.VIEW && needs(a.subject()).equals(needs(b.subject())))
                        || x.isRoundTrip()
                        || y.isRoundTrip());
        // Wrong texels, sizes and layouts break several claims at once; the others each have a cause of their own.
        boolean single = x.claim().isFatal()
                || y.claim().isFatal()
                || x.check() == Check.CREATE
                || x.check() == Check.SUPPORT
                || x.check() == Check.LIFETIME
                || (x.check() == Check.MEMORY && !(ABOUT_SIZES.contains(x.claim()) && ABOUT_SIZES.contains(y.claim())))
                || x.claim().isAboutLayer();
        boolean sameSort = single
                ? x.isLike(y) && a.signature().matches(b.signature())
                : a.signature().goesWith(b.signature());
        return sameUse && sameSort && (holds(a, b) || holds(b, a));
    }

    /** Whether both need the same special view of the same sort of image. Its fault shows in every use of that view. */
    static boolean shareSpecialView(Witness a, Witness b) {
        List<Trait> own = specialsOf(a.subject());
        return own.stream().anyMatch(SPECIAL_VIEWS::contains)
                && own.equals(specialsOf(b.subject()))
                && a.symptom().check() == b.symptom().check()
                && !a.symptom().claim().isAboutLayer()
                && !a.symptom().claim().isFatal()
                && !b.symptom().claim().isFatal()
                && a.signature().goesWith(b.signature())
                && familiesOf(a).equals(familiesOf(b));
    }

    /** Whether one is an upload and the other the same download. Both mostly get their addresses from one place. */
    static boolean areReverses(Witness a, Witness b) {
        Set<String> activities =
                new HashSet<>(List.of(a.symptom().activity(), b.symptom().activity()));
        return activities.equals(Set.of(
                        Symptom.activityOf(Op.COPY_BUFFER_TO_IMAGE), Symptom.activityOf(Op.COPY_IMAGE_TO_BUFFER)))
                && a.symptom().claim().isAboutTexels()
                && b.symptom().claim().isAboutTexels()
                && !needs(a.subject()).isEmpty()
                && Facets.of(a.subject())
                        .numbers()
                        .equals(Facets.of(b.subject()).numbers())
                && FaultExtent.formatsOf(a.subject()).equals(FaultExtent.formatsOf(b.subject()));
    }

    /**
     * Whether both go wrong alike in the same use of sparse blocks. Those have no one size in texels, and there are many
     * ways to bind two to the same memory.
     */
    private static boolean shareSparseBlocks(Witness a, Witness b) {
        Case x = a.subject();
        Case y = b.subject();
        boolean aliased = Traits.of(x).has(Trait.ALIASED_BLOCKS) && Traits.of(y).has(Trait.ALIASED_BLOCKS);
        boolean asManyBlocks = x.images().stream().anyMatch(image -> image.has(ImageFlag.SPARSE_RESIDENCY))
                && needs(x).equals(needs(y))
                && bytesOf(x) == bytesOf(y);
        return a.symptom().claim().isAboutTexels()
                && a.symptom().equals(b.symptom())
                && a.signature().goesWith(b.signature())
                && familiesOf(a).equals(familiesOf(b))
                && (aliased || asManyBlocks);
    }

    private static long bytesOf(Case subject) {
        return subject.images().stream()
                .mapToLong(
                        image -> (long) (Budget.texels(image) * image.format().blockSize()))
                .sum();
    }

    private static List<Trait> specialsOf(Case subject) {
        return Traits.of(subject).list().stream()
                .filter(trait -> SPECIAL_VIEWS.contains(trait) || trait == Trait.PLACED || trait == Trait.SPARSE)
                .toList();
    }

    private static Set<FormatFamily> familiesOf(Witness witness) {
        return witness.subject().images().stream()
                .map(image -> FormatFamily.of(image.format()))
                .collect(Collectors.toSet());
    }

    /** Whether both use an image whose texels are known to lie at wrong addresses, which shows in sources and targets alike. */
    static boolean shareMisplacedImage(Witness a, Witness b, KnownFaults known) {
        return a.symptom().isLike(b.symptom())
                && a.symptom().claim().isAboutTexels()
                && a.symptom().check() == b.symptom().check()
                && misplacing(a, known)
                        .filter(name -> misplacing(b, known).equals(Optional.of(name)))
                        .isPresent();
    }

    private static Optional<String> misplacing(Witness witness, KnownFaults known) {
        return known.first(witness.subject(), entry -> entry.symptom().claim() == Claim.WRONG_ADDRESS)
                .map(KnownFaults.Entry::name);
    }

    private static boolean holds(Witness outer, Witness inner) {
        return outer.learning().isBeyond(Witness.Learning.UNSHRUNK)
                && outer.extent().contains(Facets.of(inner.subject()));
    }

    /** Whether two cases of one name are one fault. A name does not tell a source's offset from a destination's. */
    static boolean areNamesakes(Witness a, Witness b) {
        return Failure.of(a).isAlike(Failure.of(b)) && needs(a.subject()).equals(needs(b.subject()));
    }

    private static Set<String> needs(Case subject) {
        return Facets.of(subject).numbers().keySet().stream()
                .filter(facet -> !Facets.isSize(facet) && !facet.endsWith("-usage"))
                .collect(Collectors.toSet());
    }

    /** The faults that one step of shrinking would have led into, with the same thing going wrong. */
    static Stream<String> oneStepAway(Reducer.Shrunk shrunk, Function<Failure, Optional<String>> faultOf) {
        Failure minimal = shrunk.failure();
        return Shrinker.candidates(minimal.subject()).flatMap(candidate -> {
            Trial trial = shrunk.trials().get(candidate);
            // A known crash is not run to make sure.
            Optional<Failure> failure = trial != null
                    ? trial.alike(minimal)
                            .or(() -> trial.like(minimal.symptom())
                                    .filter(found -> losesContent(found) || haveNoSteps(found, minimal)))
                    : Optional.of(minimal.withSubject(candidate)).filter(Failure::isFatal);
            return failure
                    .filter(found -> losesContent(found)
                            || ((found.symptom().check() == minimal.symptom().check() || isOfBarrier(found))
                                    && found.signature().goesWith(minimal.signature())))
                    .flatMap(faultOf)
                    .stream();
        });
    }

    /** An image that has missed its content shows whatever its memory holds, so the effect tells nothing. */
    private static boolean haveNoSteps(Failure a, Failure b) {
        return a.symptom().isRoundTrip() && b.symptom().isRoundTrip();
    }

    /** A step of any check may take a transition. */
    private static boolean isOfBarrier(Failure failure) {
        return failure.symptom().activity().equals(Symptom.activityOf(Op.PIPELINE_BARRIER));
    }

    /** What a transition has lost shows to the step beside it in that step's own way. */
    private static boolean losesContent(Failure failure) {
        return isOfBarrier(failure) && failure.symptom().claim().isAboutTexels();
    }

    /** Whether {@code minimal}, which {@code neighbour} of a witness shrank to, still needs all that those two have in common. */
    static boolean keepsCommonGround(Case witness, Case neighbour, Case minimal) {
        Set<String> common = new HashSet<>(needs(witness));
        common.retainAll(needs(neighbour));
        return needs(minimal).containsAll(common);
    }

    /** Whether {@code minimal} needs all that a witness does and a special view or memory besides, and so has a fault of that. */
    static boolean needsMore(Case minimal, Case witness) {
        return needs(minimal).containsAll(needs(witness))
                && !specialsOf(witness).containsAll(specialsOf(minimal));
    }

    /** Whether {@code later} fails with less of something than {@code stored} had, which was minimal in its day. */
    static boolean undercuts(Witness later, Witness stored) {
        Facets less = Facets.of(later.subject());
        Facets more = Facets.of(stored.subject());
        return stored.learning().isBeyond(Witness.Learning.UNSHRUNK)
                && !stored.symptom().claim().isAboutLayer()
                && later.symptom().isLike(stored.symptom())
                && later.symptom().activity().equals(stored.symptom().activity())
                && more.number(Facets.BYTES) == 0
                && more.reaches(less)
                && Simplicity.ORDER.compare(later.subject(), stored.subject()) < 0
                && (less.kinds().equals(more.kinds())
                        ? !less.reaches(more)
                        : isPlain(later.subject()) && !isPlain(stored.subject()));
    }

    private static boolean isPlain(Case subject) {
        return FaultExtent.formatsOf(subject).equals(List.of(Format.R8G8B8A8_UNORM));
    }
}
