package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.model.Uint32;

/** A run of texels, layers or levels along one axis. */
record Span(long base, long count, Kind kind) {
    enum Kind {
        PLAIN,
        /** Counted as REMAINING. */
        TO_END,
        /** A blit's, with its corners swapped. */
        MIRRORED,
        /** Not stated: it is all there is, however much that is. */
        WHOLE
    }

    static Span of(long base, long count) {
        return new Span(base, count, Kind.PLAIN);
    }

    static Span whole(long total) {
        return new Span(0, total, Kind.WHOLE);
    }

    static Span counted(long base, long count, long total) {
        return count == Uint32.REMAINING ? new Span(base, Math.max(1, total - base), Kind.TO_END) : of(base, count);
    }

    Span withBase(long newBase) {
        return new Span(newBase, count, kind);
    }

    Span withCount(long newCount) {
        return new Span(base, newCount, kind);
    }

    Span withKind(Kind newKind) {
        return new Span(base, count, newKind);
    }

    Span atMost(long limit) {
        return withCount(Math.min(count, limit));
    }

    Span last() {
        return kind == Kind.WHOLE || count < 1 ? this : new Span(Math.min(base + count - 1, Uint32.MAX), 1, kind);
    }

    long blocks(long block) {
        return (count + block - 1) / block;
    }

    /** Moved and then cut to lie within {@code total}, in whole blocks except at the edge. */
    Span within(long total, long block) {
        long available = Math.max(1, (total + block - 1) / block);
        long blocks = Math.max(1, Math.min(blocks(block), available));
        long first = Math.max(0, Math.min((base + block - 1) / block, available - blocks)) * block;
        return new Span(first, Math.max(1, Math.min(blocks * block, total - first)), kind);
    }

    /** The least total that holds this span. REMAINING stays more than one if it was. */
    long need() {
        return switch (kind) {
            case WHOLE -> 1;
            case TO_END -> base + Math.min(count, 2);
            default -> base + count;
        };
    }

    /** The base to write down: one that counts as REMAINING has to end at {@code total}. */
    long statedBase(long total) {
        // An offset in an invalid case may be negative, which a layer or a mip cannot be.
        return Math.max(0, Math.min(Uint32.MAX, kind == Kind.TO_END ? total - count : base));
    }

    long statedCount() {
        return kind == Kind.TO_END ? Uint32.REMAINING : count;
    }
}
