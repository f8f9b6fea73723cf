package dev.vkimgfuzz.corpus.internal.profile;

import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Asks a device all {@link Questions} and keeps the answers, shared between the formats that answer alike. */
final class Capture {
    private static final List<Tiling> TILINGS = List.of(Tiling.OPTIMAL, Tiling.LINEAR);

    private final DeviceProfile device;
    private final Map<ImageLimits, String> names = new HashMap<>();
    private final Map<String, ImageLimits> limits = new LinkedHashMap<>();

    private Capture(DeviceProfile device) {
        this.device = device;
    }

    static SavedSupport of(DeviceProfile device) {
        Capture capture = new Capture(device);
        List<Table> tables = new ArrayList<>();
        for (ImageType type : ImageType.values()) {
            tables.addAll(capture.tables(type));
        }
        return new SavedSupport(device, capture.limits, tables);
    }

    /** {@code flags} without the bits that the model has no name for, which no oracle can ask about. */
    static <E extends Enum<E> & VkEnum> Flags<E> namedBits(Flags<E> flags) {
        return new Flags<>(
                flags.type(),
                flags.list().stream().mapToInt(flag -> flag.value()).sum());
    }

    /** A table but for its formats and image type. */
    private record Answers(List<Tiling> tilings, List<Flags<Usage>> stencilUsages, List<Row> rows) {}

    private List<Table> tables(ImageType type) {
        Map<Answers, List<Format>> alike = new LinkedHashMap<>();
        for (Format format : device.formats().keySet()) {
            for (Answers answers : answers(format, type)) {
                alike.computeIfAbsent(answers, key -> new ArrayList<>()).add(format);
            }
        }
        List<Table> tables = new ArrayList<>();
        alike.forEach((answers, formats) ->
                tables.add(Table.of(formats, type, answers.tilings(), answers.stencilUsages(), answers.rows())));
        return tables;
    }

    private List<Answers> answers(Format format, ImageType type) {
        List<Answers> all = new ArrayList<>();
        byRows(TILINGS, tiling -> rows(format, type, tiling, Optional.empty()))
                .forEach((rows, tilings) -> all.add(new Answers(tilings, List.of(), rows)));
        for (Tiling tiling : TILINGS) {
            List<Flags<Usage>> asked =
                    Questions.stencilUsages(device, format, SavedSupport.features(device, format, tiling));
            byRows(asked, usage -> rows(format, type, tiling, Optional.of(usage)))
                    .forEach((rows, usages) -> all.add(new Answers(List.of(tiling), usages, rows)));
        }
        return all;
    }

    /** Groups the values that have any rows by those rows. */
    private static <T> Map<List<Row>, List<T>> byRows(List<T> values, Function<T, List<Row>> rows) {
        Map<List<Row>, List<T>> groups =
                values.stream().collect(Collectors.groupingBy(rows, LinkedHashMap::new, Collectors.toList()));
        groups.remove(List.<Row>of());
        return groups;
    }

    private List<Row> rows(Format format, ImageType type, Tiling tiling, Optional<Flags<Usage>> stencilUsage) {
        long features = SavedSupport.features(device, format, tiling);
        List<Row> rows = new ArrayList<>();
        if (features == 0) {
            return rows;
        }
        for (Combinations all : Questions.about(device, format, type, features)) {
            @Nullable String[] answers = new String[all.size()];
            for (int number = 0; number < answers.length; number++) {
                long bits = all.member(number);
                Flags<Usage> usage = Combinations.usage(bits);
                if (!usage.isEmpty()) {
                    answers[number] = answer(ImageQuery.of(format, type, tiling, usage, Combinations.flags(bits))
                            .withStencilUsage(stencilUsage));
                }
            }
            rows.addAll(RowFinder.find(all, answers));
        }
        return rows;
    }

    private String answer(ImageQuery query) {
        Optional<ImageLimits> answer = device.imageSupport().query(query);
        return answer.isEmpty() ? Row.UNSUPPORTED : names.computeIfAbsent(answer.get(), this::name);
    }

    private String name(ImageLimits found) {
        String name = "limits" + (limits.size() + 1);
        limits.put(
                name,
                new ImageLimits(
                        found.maxExtent(),
                        found.maxMipLevels(),
                        found.maxArrayLayers(),
                        namedBits(found.sampleCounts()),
                        found.maxResourceSize(),
                        namedBits(found.compatibleHandleTypes()),
                        namedBits(found.externalMemoryFeatures())));
        return name;
    }
}
