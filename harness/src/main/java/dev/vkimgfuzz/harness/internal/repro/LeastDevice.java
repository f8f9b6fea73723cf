package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.plan.FeatureStruct;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A device with only what one case needs, so that vkCreateDevice does the checking. What a question or a claim asks
 * about is at first a word in the code; see {@link #settle}.
 */
final class LeastDevice implements DeviceSetup {
    /** The version of the oldest headers and loader that a program must build with. Later commands go by extension. */
    private static final int LINKED = 3;

    private static final int SURE_SIDE = 256;

    private static final Map<Extension, String> COMPANIONS = Map.of(
            Extension.EXTERNAL_MEMORY_DMA_BUF, Extension.EXTERNAL_MEMORY_FD.label(),
            Extension.FRAGMENT_DENSITY_MAP_2, Extension.FRAGMENT_DENSITY_MAP.label(),
            Extension.EXTERNAL_MEMORY_SCREEN_BUFFER, Extension.QUEUE_FAMILY_FOREIGN.label());

    private final DeviceProfile profile;
    private final int usual;
    private final Set<Feature> features = EnumSet.noneOf(Feature.class);
    private final Set<Extension> extensions = EnumSet.noneOf(Extension.class);
    private final Map<String, Runnable> asked = new HashMap<>();
    private final Set<String> limits = new LinkedHashSet<>();
    private int version = 1;
    private boolean settled;

    LeastDevice(DeviceProfile profile) {
        this.profile = profile;
        usual = Math.min(profile.minorVersion(), LINKED);
    }

    /**
     * Needs all that code with these {@code words} has asked about, and answers as the profile does from now on. True if
     * there was any such thing, so that the code must be written again.
     */
    boolean settle(Set<String> words) {
        settled = true;
        asked.keySet().retainAll(words);
        asked.values().forEach(Runnable::run);
        return !asked.isEmpty();
    }

    private Cond ask(String name, Runnable need) {
        if (settled) {
            return Cond.TRUE;
        }
        asked.put("has_" + name, need);
        return Cond.formula("has_" + name);
    }

    @Override
    public Cond has(Feature feature) {
        return ask(feature.label(), () -> add(feature));
    }

    @Override
    public Cond has(Extension extension) {
        return ask(extension.label(), () -> add(extension));
    }

    @Override
    public Cond hasVersion(int minor) {
        return minor > profile.minorVersion() ? Cond.FALSE : ask("version" + minor, () -> raise(minor));
    }

    @Override
    public void need(Feature feature, QuestionPrinter out) {
        add(feature);
    }

    @Override
    public void need(Extension extension, QuestionPrinter out) {
        add(extension);
    }

    @Override
    public void needVersion(int minor, QuestionPrinter out) {
        raise(minor);
    }

    private void raise(int minor) {
        version = Math.max(version, minor);
    }

    private void add(Feature feature) {
        features.add(feature);
        FeatureStruct struct = FeatureStruct.with(feature);
        struct.extension().ifPresent(extension -> {
            if (struct.isDefined(profile.minorVersion(), Set.of())) {
                add(extension);
            } else {
                list(extension);
            }
        });
    }

    /** A version goes before an extension, unless it is later than {@link #LINKED}. */
    private void add(Extension extension) {
        if (!extension.isCoreIn(usual) && profile.extensions().contains(extension)) {
            list(extension);
        } else {
            IntStream.rangeClosed(1, profile.minorVersion())
                    .filter(extension::isCoreIn)
                    .findFirst()
                    .ifPresent(this::raise);
        }
    }

    /** What an extension builds on is core in Vulkan 1.3, or else its companion. */
    private void list(Extension extension) {
        raise(usual);
        extensions.add(extension);
        profile.extensions().stream()
                .filter(one -> one.isCoreIn(LINKED) && !one.isCoreIn(usual))
                .forEach(extensions::add);
    }

    /** Notes the limits that {@code image} may exceed. A device that supports it at all allows 256 texels on each side. */
    void willCreate(Image image) {
        Extent extent = image.extent();
        limit(extent.width() > SURE_SIDE, "info->extent.width > most.maxExtent.width");
        limit(extent.height() > SURE_SIDE, "info->extent.height > most.maxExtent.height");
        limit(extent.depth() > SURE_SIDE, "info->extent.depth > most.maxExtent.depth");
        limit(image.mipLevels() > 1, "info->mipLevels > most.maxMipLevels");
        limit(image.arrayLayers() > 1, "info->arrayLayers > most.maxArrayLayers");
        limit(image.isMultisampled(), "!(info->samples & most.sampleCounts)");
    }

    private void limit(boolean matters, String exceeded) {
        if (matters) {
            limits.add(exceeded);
        }
    }

    @Override
    public int linkedVersion() {
        return Math.min(version, LINKED);
    }

    @Override
    public Map<String, Object> values(Literals literals) {
        List<String> names =
                new ArrayList<>(extensions.stream().map(Extension::label).toList());
        extensions.stream()
                .filter(COMPANIONS::containsKey)
                .map(COMPANIONS::get)
                .filter(name -> !names.contains(name))
                .forEach(names::add);
        List<Code> members = new ArrayList<>(Stream.of(
                        ".sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO",
                        ".queueCreateInfoCount = 1",
                        ".pQueueCreateInfos = &queue")
                .map(Code::of)
                .toList());
        featureChain(literals).ifPresent(chain -> members.add(chain.after(".pNext = ")));
        if (!names.isEmpty()) {
            members.add(Code.of(".enabledExtensionCount = " + names.size()));
            members.add(
                    Code.array("const char *", names.stream().map(Inert::string).toList())
                            .after(".ppEnabledExtensionNames = "));
        }
        features.forEach(feature -> names.add(feature.label()));
        Code skip = names.isEmpty()
                ? Code.call("skip", Inert.string("vkCreateDevice failed"), Inert.string(""))
                : Code.call("skip", Inert.string("the device lacks "), Inert.string(String.join(" or ", names)));
        return Map.of(
                "lean", true,
                "imageCheck", imageCheck(),
                "askedVersion", versionOf(Math.max(version, usual)),
                "leastVersion", versionOf(version),
                "leastMinor", version,
                "deviceInfo",
                        Code.braces(members)
                                .after("VkDeviceCreateInfo info = ")
                                .statement(Code.INDENT)
                                .stripTrailing(),
                "creation",
                        skip.after("if (vkCreateDevice(physical, &info, NULL, &device)) ")
                                .statement(Code.INDENT)
                                .stripTrailing());
    }

    /** The end of the condition under which the device does not support an image, and what follows. */
    private String imageCheck() {
        String exceeded = limits.stream().map(one -> " || " + one).collect(joining());
        return Code.wrapped(Code.INDENT.repeat(2) + "info->flags, &most) != VK_SUCCESS" + exceeded
                        + ") skip(\"unsupported image\", \"\");")
                .stripTrailing();
    }

    private Optional<Code> featureChain(Literals literals) {
        Map<FeatureStruct, Struct> structs = new LinkedHashMap<>();
        for (Feature feature : features) {
            structs.computeIfAbsent(
                            FeatureStruct.with(feature),
                            one -> Struct.of(one.type().name()))
                    .set(feature.label(), 1);
        }
        Struct core = structs.remove(FeatureStruct.CORE);
        Optional<Code> chain = structs.values().stream().reduce(Struct::chain).map(literals::pointerTo);
        if (core == null) {
            return chain;
        }
        List<Code> members = new ArrayList<>(List.of(
                Code.of(".sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2"),
                literals.initialiser(core).after(".features = ")));
        chain.ifPresent(next -> members.add(next.after(".pNext = ")));
        return Optional.of(Code.braces(members).after("&(VkPhysicalDeviceFeatures2)"));
    }

    private static String versionOf(int minor) {
        return minor <= LINKED ? "VK_API_VERSION_1_" + minor : "VK_MAKE_API_VERSION(0, 1, " + minor + ", 0)";
    }
}
