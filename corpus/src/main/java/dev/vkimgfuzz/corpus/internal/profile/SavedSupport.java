package dev.vkimgfuzz.corpus.internal.profile;

import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import dev.vkimgfuzz.oracles.profile.ImageSupport;
import dev.vkimgfuzz.oracles.profile.MissingAnswerException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Answers image queries from tables, and never guesses. Thread-safe. */
final class SavedSupport implements ImageSupport {
    private final DeviceProfile device;
    private final Map<String, ImageLimits> limits;
    private final Map<String, Optional<ImageLimits>> answers;
    private final List<Table> tables;
    private final Map<Format, List<Table>> byFormat = new EnumMap<>(Format.class);

    /** Only the format features of {@code device} are consulted. */
    SavedSupport(DeviceProfile device, Map<String, ImageLimits> limits, List<Table> tables) {
        this.device = device;
        this.limits = limits;
        this.tables = tables;
        answers = answersByName(limits);
        for (Table table : tables) {
            table.formats()
                    .forEach(format -> byFormat.computeIfAbsent(format, key -> new ArrayList<>())
                            .add(table));
        }
    }

    Map<String, ImageLimits> limits() {
        return limits;
    }

    List<Table> tables() {
        return tables;
    }

    @Override
    public Optional<ImageLimits> query(ImageQuery query) {
        if (query.usage().isEmpty()) {
            return unanswered(query);
        }
        for (Table table : byFormat.getOrDefault(query.format(), List.of())) {
            for (Row row : table.appliesTo(query) ? table.rows() : List.<Row>of()) {
                if (row.matches(query)) {
                    return Objects.requireNonNull(answers.get(row.limits()));
                }
            }
        }
        // Modifiers and external formats have features of their own.
        boolean ownFeatures = query.tiling() == Tiling.DRM_FORMAT_MODIFIER
                || (query.format() == Format.UNDEFINED && !query.handleType().isEmpty());
        return ownFeatures || features(device, query.format(), query.tiling()) != 0
                ? unanswered(query)
                : Optional.empty();
    }

    /** The features of a format under optimal or linear tiling. */
    static long features(DeviceProfile device, Format format, Tiling tiling) {
        FormatSupport support = device.support(format);
        return tiling == Tiling.LINEAR ? support.linearTilingFeatures() : support.optimalTilingFeatures();
    }

    /** Always throws {@link MissingAnswerException}. */
    static Optional<ImageLimits> unanswered(ImageQuery query) {
        String chain =
                query.stencilUsage().map(usage -> ", stencil usage " + usage).orElse("")
                        + (query.handleType().isEmpty() ? "" : ", handle type " + query.handleType())
                        + (query.tiling() == Tiling.DRM_FORMAT_MODIFIER
                                ? ", modifier 0x" + Long.toHexString(query.drmFormatModifier())
                                : "")
                        + (query.viewFormats().isEmpty() ? "" : ", view formats " + query.viewFormats());
        throw new MissingAnswerException("whether a %s %s image is supported with tiling %s, usage %s, flags %s%s"
                .formatted(
                        query.imageType().label(),
                        query.format().label(),
                        query.tiling().label(),
                        query.usage(),
                        query.flags(),
                        chain));
    }

    /** Throws {@link IllegalArgumentException} if a row names limits that do not exist. */
    static void requireKnownLimits(Map<String, ImageLimits> limits, List<Table> tables) {
        Set<String> names = answersByName(limits).keySet();
        for (int t = 0; t < tables.size(); t++) {
            List<Row> rows = tables.get(t).rows();
            for (int r = 0; r < rows.size(); r++) {
                String name = rows.get(r).limits();
                if (!names.contains(name)) {
                    throw new IllegalArgumentException("imageSupport[%d].rows[%d].limits: %s is not in imageLimits; %s"
                            .formatted(t, r, Suggestions.quote(name), Suggestions.forName(name, names)));
                }
            }
        }
    }

    private static Map<String, Optional<ImageLimits>> answersByName(Map<String, ImageLimits> limits) {
        Map<String, Optional<ImageLimits>> answers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        limits.forEach((name, each) -> answers.put(name, Optional.of(each)));
        answers.put(Row.UNSUPPORTED, Optional.empty());
        return answers;
    }
}
