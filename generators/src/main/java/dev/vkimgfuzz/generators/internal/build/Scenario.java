package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.breakers.AccessBreakers;
import dev.vkimgfuzz.generators.internal.breakers.BarrierBreakers;
import dev.vkimgfuzz.generators.internal.breakers.ImageBreakers;
import dev.vkimgfuzz.generators.internal.breakers.RenderBreakers;
import dev.vkimgfuzz.generators.internal.breakers.SparseBreakers;
import dev.vkimgfuzz.generators.internal.breakers.Table;
import dev.vkimgfuzz.generators.internal.breakers.Topic;
import dev.vkimgfuzz.generators.internal.breakers.TransferBreakers;
import dev.vkimgfuzz.oracles.model.Op;
import java.util.function.Consumer;

/** What a case is mainly about: its commands, how it is built and how it is broken. */
public enum Scenario implements Topic {
    CREATION(14, 0),
    LAYOUT(7, 0),
    UPLOAD(6, 1),
    DOWNLOAD(6, 2),
    COPY(11, 3),
    BLIT(6, 4),
    RESOLVE(3, 4),
    CLEAR_COLOR(4, 5),
    CLEAR_DEPTH_STENCIL(2, 5),
    SHADER(27, 6),
    RENDER(13, 7),
    BARRIER(3, 5),
    SEQUENCE(7, 7),
    SPARSE(2, 5);

    private final int percent;
    private final int group;

    Scenario(int percent, int group) {
        this.percent = percent;
        this.group = group;
    }

    /** About the share of cases when nothing is ruled out. */
    int percent() {
        return percent;
    }

    /** From 0 to 7, as many kinds of case as coverage guidance can tell apart. */
    public int group() {
        return group;
    }

    public static Scenario of(Op op) {
        return switch (op) {
            case GET_SUBRESOURCE_LAYOUT -> LAYOUT;
            case COPY_BUFFER_TO_IMAGE, COPY_BUFFER_TO_IMAGE_2, HOST_COPY_MEMORY_TO_IMAGE -> UPLOAD;
            case COPY_IMAGE_TO_BUFFER, COPY_IMAGE_TO_BUFFER_2, HOST_COPY_IMAGE_TO_MEMORY -> DOWNLOAD;
            case COPY_IMAGE, COPY_IMAGE_2, HOST_COPY_IMAGE_TO_IMAGE -> COPY;
            case BLIT_IMAGE, BLIT_IMAGE_2 -> BLIT;
            case RESOLVE_IMAGE, RESOLVE_IMAGE_2 -> RESOLVE;
            case CLEAR_COLOR_IMAGE -> CLEAR_COLOR;
            case CLEAR_DEPTH_STENCIL_IMAGE -> CLEAR_DEPTH_STENCIL;
            case FETCH, SAMPLE, GATHER, LOAD, STORE, TEXTURE_SIZE, IMAGE_SIZE -> SHADER;
            case RENDER_PASS, DYNAMIC_RENDERING -> RENDER;
            case PIPELINE_BARRIER, PIPELINE_BARRIER_2, HOST_TRANSITION, BEGIN_COMMAND_BUFFER -> BARRIER;
            case BIND_SPARSE -> SPARSE;
        };
    }

    /** Adds a valid case to {@code draft}; false if the choices led to something that the device lacks. */
    boolean build(Draft draft) {
        return switch (this) {
            case CREATION -> Creations.creation(draft);
            case LAYOUT -> Creations.layout(draft);
            case UPLOAD, DOWNLOAD -> Transfers.bufferCopy(draft, this);
            case COPY -> Transfers.imageCopy(draft);
            case BLIT -> Blits.build(draft);
            case RESOLVE -> Transfers.resolve(draft);
            case CLEAR_COLOR -> Transfers.clear(draft, this, Purpose.CLEAR_COLOR);
            case CLEAR_DEPTH_STENCIL -> Transfers.clear(draft, this, Purpose.CLEAR_DEPTH_STENCIL);
            case SHADER -> Accesses.shader(draft);
            case RENDER -> Renderings.build(draft);
            case SEQUENCE -> Sequences.build(draft);
            case BARRIER -> Transitions.build(draft);
            case SPARSE -> SparseSequences.build(draft);
        };
    }

    @Override
    public boolean covers(Op op) {
        return of(op) == this;
    }

    @Override
    public Consumer<Table> breakers() {
        return ownBreakers().andThen(BarrierBreakers::around);
    }

    private Consumer<Table> ownBreakers() {
        return switch (this) {
            case CREATION -> ImageBreakers::creation;
            case LAYOUT -> TransferBreakers::layoutQuery;
            case UPLOAD, DOWNLOAD -> TransferBreakers::bufferCopy;
            case COPY -> TransferBreakers::imageCopy;
            case BLIT -> TransferBreakers::blit;
            case RESOLVE -> TransferBreakers::resolve;
            case CLEAR_COLOR, CLEAR_DEPTH_STENCIL -> TransferBreakers::clear;
            case SHADER -> AccessBreakers::shader;
            case RENDER -> RenderBreakers::render;
            // Its steps break no rule that they cannot break alone.
            case SEQUENCE -> table -> {};
            case BARRIER -> BarrierBreakers::barrier;
            case SPARSE -> SparseBreakers::bind;
        };
    }
}
