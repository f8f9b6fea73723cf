package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.SampleCount;
import java.util.List;

/** The VkResult of an image format query, and what it left in VkImageFormatProperties. */
public record ImageAnswer(
        Num result,
        Num width,
        Num height,
        Num depth,
        Num mipLevels,
        Num arrayLayers,
        Num sampleCounts,
        Num resourceSize,
        Num compatibleHandleTypes,
        Num externalMemoryFeatures) {
    private static final Num SUCCESS = Num.named(0, () -> "VK_SUCCESS");
    private static final Num REFUSED = Num.named(-11, () -> "VK_ERROR_FORMAT_NOT_SUPPORTED");

    public Cond isSupported() {
        return result.eq(SUCCESS);
    }

    /** Whether {@code image} is supported and within these limits. */
    public Cond admits(Image image) {
        List<Long> needs = List.of(
                image.extent().width(),
                image.extent().height(),
                image.extent().depth(),
                image.mipLevels(),
                image.arrayLayers());
        Cond admits = isSupported().and(sampleCounts.hasAny(Num.of(image.samples())));
        for (int i = 0; i < needs.size(); i++) {
            // A supported image may have one of each.
            admits = needs.get(i) > 1
                    ? admits.and(limits().get(i).lt(Num.of(needs.get(i))).not())
                    : admits;
        }
        return admits;
    }

    /** Whether maxExtent falls short of this extent in any dimension. */
    Cond isBelow(Num x, Num y, Num z) {
        return width.lt(x).or(height.lt(y)).or(depth.lt(z));
    }

    /** A query may also fail for lack of memory, which is no answer. */
    Cond isRefused() {
        return result.eq(REFUSED);
    }

    Cond contradicts(ImageAnswer other) {
        Cond differs = Cond.FALSE;
        for (int i = 0; i < limits().size(); i++) {
            differs = differs.or(limits().get(i).ne(other.limits().get(i)));
        }
        return isSupported()
                .and(other.isRefused().or(other.isSupported().and(differs)))
                .or(isRefused().and(other.isSupported()));
    }

    Cond isZeroed() {
        return limits().stream().map(limit -> limit.eq(0)).reduce(Cond.TRUE, Cond::and);
    }

    private List<Num> limits() {
        return List.of(width, height, depth, mipLevels, arrayLayers, sampleCounts, resourceSize);
    }

    static String samples(Num counts) {
        return counts.isKnown() ? new Flags<>(SampleCount.class, (int) counts.value()).toString() : counts.hex();
    }

    String members() {
        return "maxExtent %sx%sx%s, maxMipLevels %s, maxArrayLayers %s, sampleCounts %s, maxResourceSize %s"
                .formatted(width, height, depth, mipLevels, arrayLayers, samples(sampleCounts), resourceSize);
    }

    @Override
    public String toString() {
        if (!result.isKnown()) {
            return "VkResult " + result.signed() + ", " + members();
        }
        return isSupported().isTrue()
                ? members()
                : isRefused().isTrue() ? REFUSED.code() : "VkResult " + result.signed();
    }
}
