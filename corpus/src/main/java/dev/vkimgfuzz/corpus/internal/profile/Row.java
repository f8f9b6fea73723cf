package dev.vkimgfuzz.corpus.internal.profile;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.ImageQuery;

/**
 * One answer, for the queries that have all of {@code usage} and {@code flags} and nothing else but optional bits.
 *
 * @param limits the name of an entry of the profile's image limits, or {@link #UNSUPPORTED}
 */
public record Row(
        @Omittable Flags<Usage> usage,
        @Omittable Flags<Usage> optionalUsage,
        @Omittable Flags<ImageFlag> flags,
        @Omittable Flags<ImageFlag> optionalFlags,
        String limits) {
    static final String UNSUPPORTED = "unsupported";

    static Row of(Combinations combinations, String limits) {
        long required = combinations.required();
        long optional = combinations.optional();
        return new Row(
                Combinations.usage(required),
                Combinations.usage(optional),
                Combinations.flags(required),
                Combinations.flags(optional),
                limits);
    }

    boolean matches(ImageQuery query) {
        return new Combinations(Combinations.bits(usage, flags), Combinations.bits(optionalUsage, optionalFlags))
                .contains(Combinations.bits(query.usage(), query.flags()));
    }
}
