package dev.vkimgfuzz.harness.internal.report;

import static dev.vkimgfuzz.oracles.internal.traits.Trait.ARRAY;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.BASE_LAYER;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.BASE_MIP;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.BGR;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.BLOCK_TEXEL_VIEW;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.BUFFER_OFFSET;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.CLEAR_ATTACHMENTS;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.COMMAND_BUFFERS;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.COMPRESSED;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.COMPUTE_QUEUE;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.CONVERSION;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.CUBE_ARRAY_VIEW;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.CUBE_VIEW;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.DEPTH;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.DEPTH_ASPECT;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.DEPTH_COMPARE;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.DEPTH_STENCIL;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.DIFFERENT_FORMATS;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.DRAW;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.DYNAMIC_RENDERING;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.EXACT_BARRIERS;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.FLOAT;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.GATHER;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.IMAGE_HEIGHT;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.INPUT_ATTACHMENT;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.LINEAR_FILTER;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.LOAD_CLEAR;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.MIPS;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.MIP_FILTER;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.MULTISAMPLED;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.MULTIVIEW;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.NEW_SUBMIT;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.PACKED;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.PLANAR;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.PLANE_VIEW;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.REINTERPRETED;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.REMAINING;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.RESOLVE_ATTACHMENT;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.RESOLVE_MODE;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.RESOLVE_NONE;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.ROW_LENGTH;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.SAMPLE;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.SCISSOR;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.SECONDARY;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.SINT;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.SKIPPED_SAMPLES;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.SLICED;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.SLICE_VIEW;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.SNORM;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.SRGB;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.STENCIL;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.STENCIL_ASPECT;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.STORE_DONT_CARE;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.STORE_NONE;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.SWIZZLE;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.THREE_D;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.TRANSFER_QUEUE;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.TRANSITION;
import static dev.vkimgfuzz.oracles.internal.traits.Trait.UINT;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Chooses the passages for wrong texels. A minimal case has only the traits that its fault needs, so the rarest of them
 * tells which rule is broken: in each table the first row that applies counts.
 */
final class Passages {
    private record Row(boolean applies, Passage passage) {}

    private final Symptom symptom;
    private final Traits traits;

    /** Whether the step wrote where it should not, rather than a wrong value. */
    private final boolean stray;

    private Passages(Symptom symptom, Case subject) {
        this.symptom = symptom;
        traits = Traits.of(subject);
        stray = symptom.claim() != Claim.WRONG_TEXEL && symptom.claim() != Claim.WRONG_SIZE;
    }

    /** That of any shared memory, those of the view and of the step that {@code symptom} blames, and that of any synchronisation which the fault needs. */
    static List<Passage> of(Symptom symptom, Case subject) {
        Passages passages = new Passages(symptom, subject);
        Optional<Step> blamed = subject.steps().stream()
                .filter(step -> Symptom.activityOf(step.op()).equals(symptom.activity()))
                .reduce((earlier, later) -> later);
        return Stream.of(
                        passages.ofMemory(),
                        blamed.filter(step -> !step.views().isEmpty()).flatMap(passages::ofView),
                        Optional.of(blamed.map(step -> passages.of(step.op())).orElseGet(passages::ofRoundTrip)),
                        passages.ofSynchronization(),
                        passages.ofSparseMemory())
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    private Passage of(Op op) {
        return switch (op) {
            case GET_SUBRESOURCE_LAYOUT -> ofRoundTrip();
            case COPY_BUFFER_TO_IMAGE,
                    COPY_BUFFER_TO_IMAGE_2,
                    HOST_COPY_MEMORY_TO_IMAGE,
                    COPY_IMAGE_TO_BUFFER,
                    COPY_IMAGE_TO_BUFFER_2,
                    HOST_COPY_IMAGE_TO_MEMORY -> ofBufferCopy();
            case COPY_IMAGE, COPY_IMAGE_2, HOST_COPY_IMAGE_TO_IMAGE ->
                first(
                        Passage.COPY,
                        new Row(changesOtherAspect(), Passage.ASPECT_MASK),
                        new Row(stray, Passage.COPY_REGION),
                        with(Passage.COPY_SLICES, THREE_D),
                        with(Passage.COPY_SIZES, DIFFERENT_FORMATS));
            case BLIT_IMAGE, BLIT_IMAGE_2 -> ofBlit();
            case RESOLVE_IMAGE, RESOLVE_IMAGE_2 -> stray ? Passage.RESOLVE_REGION : Passage.RESOLVE;
            case CLEAR_COLOR_IMAGE, CLEAR_DEPTH_STENCIL_IMAGE ->
                first(
                        Passage.CLEAR,
                        new Row(stray, Passage.CLEAR_RANGE),
                        with(Passage.CLEAR, ARRAY, MIPS, THREE_D, REMAINING),
                        with(Passage.CLEAR_VALUE, MULTISAMPLED, SRGB, SNORM, SINT, UINT, FLOAT, PACKED, BGR));
            case FETCH, SAMPLE, GATHER, LOAD -> ofRead();
            case STORE -> Passage.STORE;
            case TEXTURE_SIZE, IMAGE_SIZE -> Passage.SIZE;
            case RENDER_PASS, DYNAMIC_RENDERING -> stray ? ofStrayPass() : ofPass();
            case PIPELINE_BARRIER, PIPELINE_BARRIER_2, HOST_TRANSITION -> Passage.TRANSITION;
            case BIND_SPARSE -> ofSparseMemory().orElse(Passage.SPARSE_BINDING);
            case BEGIN_COMMAND_BUFFER -> ofSynchronization().orElse(Passage.ORDER);
        };
    }

    /** A multisampled image is filled by a draw. */
    private Passage ofRoundTrip() {
        return has(MULTISAMPLED) ? ofDraw() : stray ? Passage.BUFFER_REGION : Passage.ROUND_TRIP;
    }

    private Optional<Passage> ofMemory() {
        return any(
                with(Passage.EXTERNAL_SHARING, Trait.OPAQUE_FD, Trait.DMA_BUF, Trait.HOST_POINTER),
                with(Passage.PLANE_ALIASES, Trait.PLANE_ALIAS),
                with(Passage.ALIASES, Trait.TWINS),
                with(Passage.REUSED_MEMORY, Trait.REUSED_MEMORY),
                with(Passage.UNALIASED, Trait.NEIGHBOURS));
    }

    private Passage ofBufferCopy() {
        return first(
                Passage.BUFFER_ADDRESSING,
                new Row(changesOtherAspect(), Passage.ASPECT_MASK),
                new Row(stray, Passage.BUFFER_REGION),
                with(Passage.BUFFER_ADDRESSING, ROW_LENGTH, IMAGE_HEIGHT, BUFFER_OFFSET),
                with(Passage.BUFFER_ASPECTS, DEPTH_STENCIL),
                with(Passage.BUFFER_PLANES, PLANAR));
    }

    private Passage ofBlit() {
        return first(
                Passage.BLIT,
                new Row(changesOtherAspect(), Passage.ASPECT_MASK),
                new Row(stray, Passage.BLIT_REGION),
                with(Passage.COMPRESSED, COMPRESSED),
                with(Passage.BLIT_SRGB, SRGB),
                with(Passage.BLIT_FILTER, LINEAR_FILTER),
                new Row(has(SNORM) && has(FLOAT), Passage.SNORM),
                with(Passage.BLIT_FORMATS, DIFFERENT_FORMATS));
    }

    private Passage ofRead() {
        return first(
                Passage.READ,
                new Row(has(CUBE_VIEW, CUBE_ARRAY_VIEW) && has(LINEAR_FILTER, GATHER), Passage.CUBE_EDGE),
                with(Passage.COMPARE, DEPTH_COMPARE),
                with(Passage.GATHER, GATHER),
                with(Passage.MIP_FILTER, MIP_FILTER),
                with(Passage.FILTER, LINEAR_FILTER),
                with(Passage.YCBCR, CONVERSION),
                new Row(has(COMPRESSED) && !has(BLOCK_TEXEL_VIEW), Passage.COMPRESSED),
                new Row(has(SWIZZLE) && has(DEPTH, STENCIL, DEPTH_STENCIL), Passage.SUBSTITUTION));
    }

    private Optional<Passage> ofView(Step step) {
        boolean oneAspect = has(DEPTH_STENCIL) && has(DEPTH_ASPECT, STENCIL_ASPECT);
        return any(
                with(Passage.BLOCK_VIEW, BLOCK_TEXEL_VIEW),
                with(Passage.PLANE_VIEW, PLANE_VIEW),
                with(Passage.SLICE_VIEW, SLICE_VIEW),
                with(Passage.SLICED_VIEW, SLICED),
                with(Passage.SWIZZLE, SWIZZLE),
                with(Passage.VIEW_FORMAT, REINTERPRETED),
                with(Passage.CUBE_FACES, CUBE_VIEW, CUBE_ARRAY_VIEW),
                with(Passage.VIEW_RANGE, BASE_MIP, BASE_LAYER),
                new Row(oneAspect && !stray, step instanceof Render ? Passage.BOTH_ASPECTS : Passage.VIEW_ASPECT));
    }

    private Passage ofStrayPass() {
        return first(
                has(DYNAMIC_RENDERING) ? Passage.RENDERING_AREA : Passage.RENDER_AREA,
                with(Passage.MULTIVIEW, MULTIVIEW),
                with(Passage.RESOLVE_MODE, RESOLVE_NONE),
                with(Passage.PASS_RESOLVE_AREA, RESOLVE_ATTACHMENT),
                with(Passage.CLEAR_ATTACHMENTS, CLEAR_ATTACHMENTS),
                with(Passage.SCISSOR, SCISSOR),
                with(Passage.SAMPLE_MASK, SKIPPED_SAMPLES),
                with(Passage.STORE_OP, STORE_DONT_CARE, STORE_NONE));
    }

    private Passage ofPass() {
        return first(
                Passage.LOAD,
                with(Passage.RESOLVE_MODE, RESOLVE_MODE, RESOLVE_NONE),
                new Row(has(RESOLVE_ATTACHMENT) && has(UINT, SINT), Passage.RESOLVE_MODE),
                new Row(has(INPUT_ATTACHMENT) && has(DEPTH, STENCIL, DEPTH_STENCIL), Passage.SUBSTITUTION),
                with(Passage.INPUT, INPUT_ATTACHMENT),
                with(Passage.CLEAR_ATTACHMENTS, CLEAR_ATTACHMENTS),
                with(Passage.SCISSOR, SCISSOR),
                with(Passage.SAMPLE_MASK, SKIPPED_SAMPLES),
                with(Passage.MULTIVIEW, MULTIVIEW),
                with(Passage.STORE_OP, STORE_DONT_CARE, STORE_NONE),
                with(Passage.PASS_RESOLVE, RESOLVE_ATTACHMENT),
                with(ofDraw(), DRAW),
                with(Passage.LOAD_CLEAR, LOAD_CLEAR));
    }

    private Passage ofDraw() {
        return first(
                Passage.DRAW_COLOR,
                with(Passage.DRAW_STENCIL, STENCIL),
                with(Passage.DRAW_DEPTH, DEPTH, DEPTH_STENCIL),
                with(Passage.TO_NORMALIZED, SNORM));
    }

    private Optional<Passage> ofSynchronization() {
        return any(
                with(Passage.OWNERSHIP, COMPUTE_QUEUE, TRANSFER_QUEUE),
                with(Passage.DEPENDENCY, EXACT_BARRIERS),
                with(Passage.TRANSITION, TRANSITION),
                with(Passage.ORDER, COMMAND_BUFFERS, SECONDARY, NEW_SUBMIT));
    }

    private Optional<Passage> ofSparseMemory() {
        return any(
                with(Passage.SPARSE_ALIASING, Trait.ALIASED_BLOCKS),
                with(Passage.UNBOUND_BLOCKS, Trait.UNBOUND),
                with(Passage.SPARSE_BINDING, Trait.SPARSE));
    }

    private boolean changesOtherAspect() {
        return symptom.claim() == Claim.UNTOUCHED_ASPECT_CHANGED;
    }

    private boolean has(Trait... some) {
        return Stream.of(some).anyMatch(traits::has);
    }

    private Row with(Passage passage, Trait... some) {
        return new Row(has(some), passage);
    }

    private static Optional<Passage> any(Row... rows) {
        return Stream.of(rows).filter(Row::applies).map(Row::passage).findFirst();
    }

    private static Passage first(Passage otherwise, Row... rows) {
        return any(rows).orElse(otherwise);
    }
}
