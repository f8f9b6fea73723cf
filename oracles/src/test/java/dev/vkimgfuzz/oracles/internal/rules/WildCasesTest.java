package dev.vkimgfuzz.oracles.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.rules.examples.Examples;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The oracle meets whatever a file or a fuzzer holds, and its queries reach real drivers. */
class WildCasesTest {
    private static final long[] NUMBERS = {
        0, 1, 2, 3, 5, 6, 31, 32, 64, (1L << 31) - 1, 1L << 31, Uint32.MAX - 1, Uint32.MAX
    };
    private static final List<DeviceProfile> PROFILES =
            List.of(ReferenceProfiles.everything(), ReferenceProfiles.minimal(), ReferenceProfiles.safetyCritical());

    private final Random random = new Random(1);

    @Test
    void getAVerdictWithoutAnInvalidQuery() throws ReflectiveOperationException {
        List<DeviceProfile> watched =
                PROFILES.stream().map(WildCasesTest::watched).toList();
        Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
        for (RuleInfo rule : Rules.all()) {
            Case valid = Examples.of(rule.vuid()).orElseThrow().valid();
            for (int i = 0; i < 12; i++) {
                verdicts.add(Validity.judge((Case) scramble(valid, 3 + 3 * i), watched.get(i % 3))
                        .verdict());
            }
        }
        assertThat(verdicts).containsExactly(Verdict.values());
    }

    /** The profile, checking each query against the rules of vkGetPhysicalDeviceImageFormatProperties2. */
    private static DeviceProfile watched(DeviceProfile profile) {
        return profile.withImageSupport(query -> {
            boolean modifier = query.tiling() == Tiling.DRM_FORMAT_MODIFIER;
            boolean sound = query.format() != Format.UNDEFINED
                    && profile.defines(query.format())
                    && isSound(query.usage(), profile)
                    && query.flags().size() == query.flags().list().size()
                    && (!query.flags().has(ImageFlag.SUBSAMPLED) || profile.has(Extension.FRAGMENT_DENSITY_MAP))
                    && query.stencilUsage()
                            .map(usage -> isSound(usage, profile) && profile.has(Extension.SEPARATE_STENCIL_USAGE))
                            .orElse(true)
                    && (!modifier || profile.has(Extension.IMAGE_DRM_FORMAT_MODIFIER))
                    && !(modifier
                            && query.flags().has(ImageFlag.MUTABLE_FORMAT)
                            && query.viewFormats().isEmpty());
            assertThat(sound).as("%s", query).isTrue();
            return profile.imageSupport().query(query);
        });
    }

    private static boolean isSound(Flags<Usage> usage, DeviceProfile profile) {
        return !usage.isEmpty()
                && usage.size() == usage.list().size()
                && (!usage.has(Usage.HOST_TRANSFER) || profile.has(Extension.HOST_IMAGE_COPY));
    }

    /** Replaces about one leaf in {@code rarity}, leaving alone the commands and the references. */
    private Object scramble(Object value, int rarity) throws ReflectiveOperationException {
        if (value instanceof List<?> list) {
            List<Object> copy = new ArrayList<>();
            for (Object element : list) {
                copy.add(scramble(element, rarity));
            }
            return copy;
        }
        if (value instanceof Optional<?> optional) {
            return optional.isEmpty() ? optional : Optional.of(scramble(optional.get(), rarity));
        }
        if (value instanceof Record && !(value instanceof Flags)) {
            return scrambleFields(value, rarity);
        }
        return random.nextInt(rarity) == 0 ? leaf(value) : value;
    }

    private Object scrambleFields(Object record, int rarity) throws ReflectiveOperationException {
        RecordComponent[] fields = record.getClass().getRecordComponents();
        boolean signed = record instanceof Offset || record instanceof RenderArea;
        Object[] values = new Object[fields.length];
        for (int i = 0; i < fields.length; i++) {
            values[i] = scramble(fields[i].getAccessor().invoke(record), rarity);
            if (signed && values[i] instanceof Integer && random.nextInt(rarity) == 0) {
                values[i] = Uint32.bits(number());
            }
        }
        return record.getClass()
                .getConstructor(
                        Arrays.stream(fields).map(RecordComponent::getType).toArray(Class<?>[]::new))
                .newInstance(values);
    }

    private Object leaf(Object value) {
        if (value instanceof Flags<?> flags) {
            int bits = random.nextInt(4) == 0 ? 0 : 1 << random.nextInt(23);
            return withBits(flags, random.nextBoolean() ? bits : bits ^ flags.bits());
        }
        if (value instanceof Enum<?> constant && !(value instanceof Op)) {
            Object[] all = constant.getDeclaringClass().getEnumConstants();
            return all[random.nextInt(all.length)];
        }
        if (value instanceof Float) {
            return Float.NaN;
        }
        return value instanceof Long ? number() : value;
    }

    private long number() {
        return NUMBERS[random.nextInt(NUMBERS.length)];
    }

    private static <E extends Enum<E> & VkEnum> Flags<E> withBits(Flags<E> flags, int bits) {
        return new Flags<>(flags.type(), bits);
    }
}
