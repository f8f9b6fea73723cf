package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Numeric;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.ArrayList;
import java.util.List;

/**
 * A feature that a format must not have under optimal or linear tiling.
 *
 * @param excuses the features of which one lifts the prohibition
 */
record Prohibition(FormatFeature feature, long excuses, String reason) {
    static List<Prohibition> of(Format format, DeviceProfile profile) {
        List<Prohibition> all = new ArrayList<>();
        if (!format.isMultiPlanar()) {
            all.add(new Prohibition(FormatFeature.DISJOINT, 0, "it has one plane"));
        }
        if (format.numeric() != Numeric.UINT) {
            all.add(new Prohibition(FormatFeature.FRAGMENT_SHADING_RATE_ATTACHMENT, 0, "it is not UINT"));
        }
        if (format.spirvFormat().isEmpty() && profile.has(Extension.FORMAT_FEATURE_FLAGS_2)) {
            all.add(new Prohibition(
                    FormatFeature.STORAGE_IMAGE,
                    FormatFeature.STORAGE_READ_WITHOUT_FORMAT.bit() | FormatFeature.STORAGE_WRITE_WITHOUT_FORMAT.bit(),
                    "SPIR-V has no name for it, and it can be neither read nor written without one"));
        }
        return all;
    }

    Cond isBrokenBy(FormatAnswer features, Answers device) {
        // Only VkFormatProperties3 can report the excuses.
        Cond visible = excuses == 0 ? Cond.TRUE : device.has(Extension.FORMAT_FEATURE_FLAGS_2);
        return visible.and(isBrokenBy(features.optimal()).or(isBrokenBy(features.linear())));
    }

    private Cond isBrokenBy(Num features) {
        return features.hasAny(FormatAnswer.mask(feature.bit()))
                .and(features.hasAny(FormatAnswer.mask(excuses)).not());
    }
}
