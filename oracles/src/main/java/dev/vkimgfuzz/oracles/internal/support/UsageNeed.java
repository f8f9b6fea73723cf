package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Listing;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Usage;

/** A usage, and the format features of which it needs one. */
record UsageNeed(Num usage, Num features) {
    static Listing<UsageNeed> of(Flow flow, Flags<Usage> usages) {
        return flow.table("usages", usages.list().stream().map(UsageNeed::of).toList());
    }

    static UsageNeed of(Usage usage) {
        return new UsageNeed(Num.of(usage), FormatAnswer.mask(FeatureUsages.anyOf(usage)));
    }

    Cond isMetBy(Num formatFeatures) {
        return formatFeatures.hasAny(features);
    }
}
