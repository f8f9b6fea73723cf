package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks the rules about a kind of image: its type, format, usage, flags and samples, whatever its size. */
public final class ImageKinds {
    private static final RuleSet<ImageFacts> RULES = new RuleSet<>(new Catalog());

    static {
        ImageRules.defineOfKinds(RULES);
    }

    private ImageKinds() {}

    /** Whether an image of one texel breaks no rule once it has the least size of its kind. The device is not asked whether it supports it. */
    public static boolean allow(DeviceProfile device, Image image) {
        return broken(device, image).isEmpty();
    }

    /** The flags of {@code image} without those that its type, its format or another flag rules out on every device. */
    public static Flags<ImageFlag> possibleFlags(Image image) {
        Flags<ImageFlag> flags = image.flags();
        for (ImageFlag flag : image.flags().list()) {
            if (!brokenBy(flags.without(flag), image).containsAll(brokenBy(flags, image))) {
                flags = flags.without(flag);
            }
        }
        return flags;
    }

    private static List<Integer> brokenBy(Flags<ImageFlag> flags, Image image) {
        Image plain = Image.of(image.imageType(), image.format(), Extent.ONE, Flags.of(Usage.SAMPLED));
        return broken(Unlimited.DEVICE, plain.withFlags(flags));
    }

    private static List<Integer> broken(DeviceProfile device, Image image) {
        boolean cube = image.has(ImageFlag.CUBE_COMPATIBLE);
        Image least = cube || image.format().chroma() != 0
                ? image.withExtent(new Extent(2, 2, 1)).withArrayLayers(cube ? 6 : 1)
                : image;
        List<Integer> ids = new ArrayList<>();
        RULES.check(new ImageFacts(device, List.of(least), 0), Trial.silent(new RuleObserver() {
            @Override
            public void met(int ruleId) {}

            @Override
            public void broken(int ruleId) {
                ids.add(ruleId);
            }
        }));
        return ids;
    }

    /** A device whose every format has every feature, made on first use. */
    private static final class Unlimited {
        static final DeviceProfile DEVICE = ReferenceProfiles.everything()
                .withFormats(Stream.of(Format.values())
                        .collect(Collectors.toMap(format -> format, format -> new FormatSupport(-1, -1, List.of()))));
    }
}
