package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.ImageQuery;

/** An image format query without a chain, which both forms can ask. */
public record PlainQuery(Num format, Num type, Num tiling, Num usage, Num flags) {
    public static PlainQuery of(ImageQuery query) {
        return new PlainQuery(
                Num.of(query.format()),
                Num.of(query.imageType()),
                Num.of(query.tiling()),
                Num.of(query.usage()),
                Num.of(query.flags()));
    }

    /** An optimal 2D image with no flags. */
    static PlainQuery flat(Num format, Num usage) {
        return new PlainQuery(format, Num.of(ImageType.TYPE_2D), Num.of(Tiling.OPTIMAL), usage, Num.ZERO);
    }

    PlainQuery with(Num otherUsage, Num otherFlags) {
        return new PlainQuery(format, type, tiling, otherUsage, otherFlags);
    }

    @Override
    public String toString() {
        return "%s %s, tiling %s, usage %s, flags %s"
                .formatted(
                        type.isKnown() ? type : "type " + type,
                        format.isKnown() ? format : "format " + format,
                        tiling,
                        mask(usage),
                        mask(flags));
    }

    static String mask(Num bits) {
        return bits.isKnown() ? bits.toString() : bits.hex();
    }
}
