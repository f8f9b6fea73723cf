package dev.vkimgfuzz.oracles.internal.sync;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.internal.traits.StepOutline;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.ShaderStage;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;

/** A way to get at an image: the plainest queue that can, and its stages and accesses in both forms of barrier. */
public enum Access {
    COPY_READ(QueueKind.TRANSFER, "TRANSFER", "COPY", "TRANSFER_READ", ""),
    COPY_WRITE(QueueKind.TRANSFER, "TRANSFER", "COPY", "", "TRANSFER_WRITE"),
    BLIT_READ(QueueKind.UNIVERSAL, "TRANSFER", "BLIT", "TRANSFER_READ", ""),
    BLIT_WRITE(QueueKind.UNIVERSAL, "TRANSFER", "BLIT", "", "TRANSFER_WRITE"),
    RESOLVE_READ(QueueKind.UNIVERSAL, "TRANSFER", "RESOLVE", "TRANSFER_READ", ""),
    RESOLVE_WRITE(QueueKind.UNIVERSAL, "TRANSFER", "RESOLVE", "", "TRANSFER_WRITE"),
    COLOR_CLEAR(QueueKind.COMPUTE, "TRANSFER", "CLEAR", "", "TRANSFER_WRITE"),
    DEPTH_STENCIL_CLEAR(QueueKind.UNIVERSAL, "TRANSFER", "CLEAR", "", "TRANSFER_WRITE"),
    COMPUTE_SAMPLE(QueueKind.COMPUTE, "COMPUTE_SHADER", "COMPUTE_SHADER", "SHADER_SAMPLED_READ", ""),
    COMPUTE_LOAD(QueueKind.COMPUTE, "COMPUTE_SHADER", "COMPUTE_SHADER", "SHADER_STORAGE_READ", ""),
    COMPUTE_STORE(QueueKind.COMPUTE, "COMPUTE_SHADER", "COMPUTE_SHADER", "", "SHADER_STORAGE_WRITE"),
    FRAGMENT_SAMPLE(QueueKind.UNIVERSAL, "FRAGMENT_SHADER", "FRAGMENT_SHADER", "SHADER_SAMPLED_READ", ""),
    FRAGMENT_LOAD(QueueKind.UNIVERSAL, "FRAGMENT_SHADER", "FRAGMENT_SHADER", "SHADER_STORAGE_READ", ""),
    FRAGMENT_STORE(QueueKind.UNIVERSAL, "FRAGMENT_SHADER", "FRAGMENT_SHADER", "", "SHADER_STORAGE_WRITE"),
    INPUT_ATTACHMENT(QueueKind.UNIVERSAL, "FRAGMENT_SHADER", "FRAGMENT_SHADER", "INPUT_ATTACHMENT_READ", ""),
    COLOR_ATTACHMENT(
            QueueKind.UNIVERSAL,
            "COLOR_ATTACHMENT_OUTPUT",
            "COLOR_ATTACHMENT_OUTPUT",
            "COLOR_ATTACHMENT_READ",
            "COLOR_ATTACHMENT_WRITE"),
    EARLY_TESTS(
            QueueKind.UNIVERSAL,
            "EARLY_FRAGMENT_TESTS",
            "EARLY_FRAGMENT_TESTS",
            "DEPTH_STENCIL_ATTACHMENT_READ",
            "DEPTH_STENCIL_ATTACHMENT_WRITE"),
    LATE_TESTS(
            QueueKind.UNIVERSAL,
            "LATE_FRAGMENT_TESTS",
            "LATE_FRAGMENT_TESTS",
            "DEPTH_STENCIL_ATTACHMENT_READ",
            "DEPTH_STENCIL_ATTACHMENT_WRITE"),
    HOST(QueueKind.TRANSFER, "HOST", "HOST", "HOST_READ", "HOST_WRITE"),
    /** Whatever a command may do. */
    ANY(QueueKind.TRANSFER, "ALL_COMMANDS", "ALL_COMMANDS", "MEMORY_READ", "MEMORY_WRITE");

    private final QueueKind queue;
    private final String stage;
    private final String stage2;
    private final String read;
    private final String write;

    Access(QueueKind queue, String stage, String stage2, String read, String write) {
        this.queue = queue;
        this.stage = stage;
        this.stage2 = stage2;
        this.read = read;
        this.write = write;
    }

    /** How {@code step} gets at an image of which it needs {@code usage}. */
    public static Set<Access> of(Step step, Usage usage) {
        Op op = step.op().original();
        return switch (usage) {
            case TRANSFER_SRC ->
                EnumSet.of(op == Op.BLIT_IMAGE ? BLIT_READ : op == Op.RESOLVE_IMAGE ? RESOLVE_READ : COPY_READ);
            case TRANSFER_DST ->
                EnumSet.of(
                        switch (op) {
                            case BLIT_IMAGE -> BLIT_WRITE;
                            case RESOLVE_IMAGE -> RESOLVE_WRITE;
                            case CLEAR_COLOR_IMAGE -> COLOR_CLEAR;
                            case CLEAR_DEPTH_STENCIL_IMAGE -> DEPTH_STENCIL_CLEAR;
                            default -> COPY_WRITE;
                        });
            case SAMPLED -> EnumSet.of(isInFragments(step) ? FRAGMENT_SAMPLE : COMPUTE_SAMPLE);
            case STORAGE ->
                isInFragments(step)
                        ? EnumSet.of(op == Op.STORE ? FRAGMENT_STORE : FRAGMENT_LOAD)
                        : EnumSet.of(op == Op.STORE ? COMPUTE_STORE : COMPUTE_LOAD);
            case INPUT_ATTACHMENT -> EnumSet.of(INPUT_ATTACHMENT);
            case COLOR_ATTACHMENT -> EnumSet.of(COLOR_ATTACHMENT);
            // A resolve of depth and stencil counts as an access to colour attachments.
            case DEPTH_STENCIL_ATTACHMENT ->
                step instanceof Render render
                                && Attachments.of(render).stream()
                                        .anyMatch(one -> one.resolveView().isPresent())
                        ? EnumSet.of(EARLY_TESTS, LATE_TESTS, COLOR_ATTACHMENT)
                        : EnumSet.of(EARLY_TESTS, LATE_TESTS);
            case HOST_TRANSFER -> EnumSet.of(HOST);
            case TRANSIENT_ATTACHMENT,
                    FRAGMENT_SHADING_RATE_ATTACHMENT,
                    FRAGMENT_DENSITY_MAP,
                    ATTACHMENT_FEEDBACK_LOOP -> EnumSet.of(ANY);
        };
    }

    /** What a barrier must order: a pass also loads and stores an input attachment, though its texels stay. */
    public static Set<Access> toOrder(Step step, Usage usage) {
        return usage == Usage.INPUT_ATTACHMENT
                ? EnumSet.of(INPUT_ATTACHMENT, COLOR_ATTACHMENT, EARLY_TESTS, LATE_TESTS)
                : of(step, usage);
    }

    public static boolean isInFragments(Step step) {
        return step instanceof ShaderAccess access && access.stage() == ShaderStage.FRAGMENT;
    }

    /** Whether a queue of this kind has the stages of {@code step}. */
    public static boolean runsOn(Step step, QueueKind kind) {
        return kind == QueueKind.UNIVERSAL
                || StepOutline.kindOf(step.op()).source().list().stream()
                        .flatMap(usage -> of(step, usage).stream())
                        .allMatch(access -> access.queue == QueueKind.TRANSFER || access.queue == kind);
    }

    public boolean writes() {
        return !write.isEmpty();
    }

    /** The name of its stage bit in the original or the {@code second} form. */
    public String stageBit(boolean second) {
        return (second ? "VK_PIPELINE_STAGE_2_" + stage2 : "VK_PIPELINE_STAGE_" + stage) + "_BIT";
    }

    /** The names of its access bits. The original form does not tell sampled from storage images. */
    public Stream<String> accessBits(boolean second, boolean writesOnly) {
        return Stream.of(writesOnly ? "" : read, write)
                .filter(name -> !name.isEmpty())
                .map(name -> (second
                                ? "VK_ACCESS_2_" + name
                                : "VK_ACCESS_" + name.replace("_SAMPLED", "").replace("_STORAGE", ""))
                        + "_BIT");
    }
}
