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
import org.jspecify.annotations.Nullable;

/** Asks a device all {@link Questions} and keeps the answers, shared between the formats that answer alike. */
final class Capture {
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

    private List<Table> tables(ImageType type) {
        record Answers(List<Row> rows, List<Tiling> tilings) {}
        Map<Answers, List<Format>> alike = new LinkedHashMap<>();
        for (Format format : device.formats().keySet()) {
            Map<List<Row>, List<Tiling>> byRows = new LinkedHashMap<>();
            for (Tiling tiling : List.of(Tiling.OPTIMAL, Tiling.LINEAR)) {
                byRows.computeIfAbsent(rows(format, type, tiling), key -> new ArrayList<>())
                        .add(tiling);
            }
            byRows.remove(List.<Row>of());
            byRows.forEach(
                    (rows, tilings) -> alike.computeIfAbsent(new Answers(rows, tilings), key -> new ArrayList<>())
                            .add(format));
        }
        List<Table> tables = new ArrayList<>();
        alike.forEach((answers, formats) -> tables.add(Table.of(formats, type, answers.tilings(), answers.rows())));
        return tables;
    }

    private List<Row> rows(Format format, ImageType type, Tiling tiling) {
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
                    answers[number] = answer(ImageQuery.of(format, type, tiling, usage, Combinations.flags(bits)));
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
                        namedBits(found.compatibleHandleTypes())));
        return name;
    }
}
