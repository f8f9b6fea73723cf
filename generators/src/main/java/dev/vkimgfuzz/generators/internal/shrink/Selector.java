package dev.vkimgfuzz.generators.internal.shrink;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Chooses fields by their {@link Tree} path, with a regular expression that must match up to the path's end. */
final class Selector {
    static final Selector COUNTS = new Selector("width|height|depth|mipLevels|arrayLayers|Count");
    static final Selector BASE_MIPS = new Selector("ipLevel");
    static final Selector BASE_LAYERS = new Selector("rrayLayer|sliceOffset|\\.z");
    static final Selector LAYER_COUNTS = new Selector("layerCount|sliceCount|^steps.*depth");
    static final Selector OFFSETS = new Selector("\\.[xy]");
    static final Selector BOX_SIZES = new Selector("^steps.*(width|height)");
    static final Selector REGIONS = new Selector("regions|ranges");

    private final Pattern pattern;
    private final Map<String, Boolean> answers = new ConcurrentHashMap<>();

    Selector(String regex) {
        pattern = Pattern.compile("(" + regex + ")$");
    }

    boolean matches(String path) {
        return answers.computeIfAbsent(path, p -> pattern.matcher(p).find());
    }
}
