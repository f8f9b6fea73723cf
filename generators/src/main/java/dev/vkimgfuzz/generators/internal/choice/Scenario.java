package dev.vkimgfuzz.generators.internal.choice;

import dev.vkimgfuzz.oracles.model.Op;

/** What a case is mainly about. */
public enum Scenario {
    CREATION(15),
    LAYOUT(7),
    UPLOAD(6),
    DOWNLOAD(6),
    COPY(11),
    BLIT(6),
    RESOLVE(3),
    CLEAR_COLOR(4),
    CLEAR_DEPTH_STENCIL(2),
    SHADER(27),
    RENDER(13);

    private final int percent;

    Scenario(int percent) {
        this.percent = percent;
    }

    /** The share of cases when nothing is ruled out. */
    public int percent() {
        return percent;
    }

    public static Scenario of(Op op) {
        return switch (op.original()) {
            case GET_SUBRESOURCE_LAYOUT -> LAYOUT;
            case COPY_BUFFER_TO_IMAGE -> UPLOAD;
            case COPY_IMAGE_TO_BUFFER -> DOWNLOAD;
            case COPY_IMAGE -> COPY;
            case BLIT_IMAGE -> BLIT;
            case RESOLVE_IMAGE -> RESOLVE;
            case CLEAR_COLOR_IMAGE -> CLEAR_COLOR;
            case CLEAR_DEPTH_STENCIL_IMAGE -> CLEAR_DEPTH_STENCIL;
            case RENDER_PASS, DYNAMIC_RENDERING -> RENDER;
            default -> SHADER;
        };
    }
}
