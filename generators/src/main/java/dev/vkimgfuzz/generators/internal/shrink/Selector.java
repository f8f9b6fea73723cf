package dev.vkimgfuzz.generators.internal.shrink;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Chooses fields of a {@link Tree} by the names of record components. A name that no record of a case has is refused. */
final class Selector {
    private static final Set<String> NAMES = Tree.names();

    static final Selector ANY = new Selector(path -> true);
    static final Selector FORMATS = at("images", "format").or(at("views", "format"));
    static final Selector STATED_COUNTS = named("levelCount", "layerCount", "sliceCount");
    static final Selector COUNTS =
            named("width", "height", "depth", "mipLevels", "arrayLayers").or(STATED_COUNTS);
    static final Selector BASE_MIPS = named("mipLevel", "baseMipLevel");
    static final Selector BASE_LAYERS = named("arrayLayer", "baseArrayLayer", "sliceOffset", "z");
    static final Selector LAYER_COUNTS =
            named("layerCount", "sliceCount").or(named("depth").in("steps"));
    static final Selector MIRRORS = named("mirrorX", "mirrorY", "mirrorZ");
    static final Selector REGIONS = named("regions", "ranges");

    private final Predicate<List<String>> test;
    private final Map<String, Boolean> answers = new ConcurrentHashMap<>();

    private Selector(Predicate<List<String>> test) {
        this.test = test;
    }

    /** The fields with one of these names, wherever they are. */
    static Selector named(String... names) {
        List<String> wanted = known(names);
        return new Selector(path -> wanted.contains(path.get(path.size() - 1)));
    }

    /** The fields with one of these names, and all that is inside them. */
    static Selector allOf(String... names) {
        List<String> wanted = known(names);
        return new Selector(path -> !Collections.disjoint(path, wanted));
    }

    /** The field that these names lead to from the case. */
    static Selector at(String... names) {
        return new Selector(known(names)::equals);
    }

    Selector in(String holder) {
        return new Selector(test.and(allOf(holder).test));
    }

    Selector or(Selector other) {
        return new Selector(test.or(other.test));
    }

    Selector except(Selector other) {
        return new Selector(test.and(other.test.negate()));
    }

    boolean matches(String path) {
        return answers.computeIfAbsent(path, key -> test.test(List.of(key.split("\\.", -1))));
    }

    private static List<String> known(String... names) {
        for (String name : names) {
            if (!NAMES.contains(name)) {
                throw new IllegalArgumentException("a case has no field " + name);
            }
        }
        return List.of(names);
    }
}
