package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Asker;
import dev.vkimgfuzz.harness.internal.calls.Member;
import dev.vkimgfuzz.harness.internal.calls.Output;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Listing;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.support.Answers;
import dev.vkimgfuzz.oracles.internal.support.DeviceLimits;
import dev.vkimgfuzz.oracles.internal.support.FormatAnswer;
import dev.vkimgfuzz.oracles.internal.support.ImageAnswer;
import dev.vkimgfuzz.oracles.internal.support.ModifierAnswer;
import dev.vkimgfuzz.oracles.internal.support.PlainQuery;
import dev.vkimgfuzz.oracles.internal.support.SampleLimit;
import dev.vkimgfuzz.oracles.internal.support.SparseFormat;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The questions to a physical device about formats and images. */
public final class DeviceQueries implements Answers {
    /** More than an image has aspects. */
    static final int MOST_SPARSE_FORMATS = 16;

    private static final int MOST_MODIFIERS = 256;
    private static final Num SAMPLE_COUNTS = Num.named(0x7F, () -> "0x7f");

    /** What the properties hold before a query, so that those which it leaves alone show. */
    private static final int UNWRITTEN = 0x55;

    private final Asker asker;

    public DeviceQueries(Asker asker) {
        this.asker = asker;
    }

    @Override
    public Cond has(Feature feature) {
        return asker.has(feature);
    }

    @Override
    public Cond has(Extension extension) {
        return asker.has(extension);
    }

    @Override
    public DeviceLimits limits() {
        Output later = asker.declare("later", Struct.of("VkPhysicalDeviceVulkan12Properties"));
        Output limits = LimitQueries.core(asker, asker.hasVersion(2).choose(later.address(), Num.ZERO));
        Map<SampleLimit, Num> samples = new EnumMap<>(SampleLimit.class);
        for (SampleLimit limit : SampleLimit.values()) {
            samples.put(
                    limit,
                    (limit == SampleLimit.FRAMEBUFFER_INTEGER_COLOR ? later : limits)
                            .get(limit.label())
                            .and(SAMPLE_COUNTS));
        }
        return new DeviceLimits(
                limits.get("maxImageDimension1D"),
                limits.get("maxImageDimension2D"),
                limits.get("maxImageDimension3D"),
                limits.get("maxImageDimensionCube"),
                limits.get("maxImageArrayLayers"),
                samples);
    }

    @Override
    public FormatAnswer format(Format format, Form form) {
        if (form == Form.VERSION_2) {
            return features(askFormat(Num.of(format), Num.ZERO));
        }
        Output out = asker.declare("features", Struct.of("VkFormatProperties"));
        asker.ask(Struct.of("vkGetPhysicalDeviceFormatProperties")
                .set("format", format)
                .set("pFormatProperties", out.address()));
        return features(out);
    }

    @Override
    public FormatAnswer wideFormat(Format format) {
        Output wide = asker.declare("wide", Struct.of("VkFormatProperties3"));
        askFormat(Num.of(format), wide.address());
        return features(wide);
    }

    @Override
    public FormatAnswer features(Num format) {
        Output out = asker.declare("wide", Struct.of("VkFormatProperties3"));
        FormatAnswer narrow =
                features(askFormat(format, has(Extension.FORMAT_FEATURE_FLAGS_2).choose(out.address(), Num.ZERO)));
        FormatAnswer wide = features(out);
        return new FormatAnswer(
                asker.let("linear", wide.linear().or(narrow.linear())),
                asker.let("optimal", wide.optimal().or(narrow.optimal())),
                wide.buffer().or(narrow.buffer()));
    }

    @Override
    public Listing<ModifierAnswer> modifiers(Format format) {
        return modifiers(format, "VkDrmFormatModifierPropertiesListEXT", "VkDrmFormatModifierPropertiesEXT");
    }

    /** With the features beyond 32 bits, such as host transfers. It needs {@link Extension#FORMAT_FEATURE_FLAGS_2}. */
    public Listing<ModifierAnswer> wideModifiers(Format format) {
        return modifiers(format, "VkDrmFormatModifierPropertiesList2EXT", "VkDrmFormatModifierProperties2EXT");
    }

    private Listing<ModifierAnswer> modifiers(Format format, String listType, String entryType) {
        // The count comes first: a driver may leave it alone for a format without modifiers.
        Output counted = asker.declare("list", Struct.of(listType));
        askFormat(Num.of(format), counted.address());
        Num count = counted.get("drmFormatModifierCount").min(Num.of(MOST_MODIFIERS));
        Output all = asker.declareArray("modifiers", Struct.of(entryType), MOST_MODIFIERS);
        Output list = asker.declare(
                "list",
                Struct.of(listType)
                        .set("drmFormatModifierCount", count)
                        .set("pDrmFormatModifierProperties", all.address()));
        askFormat(Num.of(format), list.address());
        return Listing.read(
                list.get("drmFormatModifierCount").min(Num.of(MOST_MODIFIERS)),
                i -> new ModifierAnswer(
                        all.at(i).get("drmFormatModifier"),
                        all.at(i).get("drmFormatModifierPlaneCount"),
                        all.at(i).get("drmFormatModifierTilingFeatures")));
    }

    private Output askFormat(Num format, Num next) {
        Output out = asker.declare("features", Struct.of("VkFormatProperties2").set("pNext", next));
        asker.ask(Struct.of("vkGetPhysicalDeviceFormatProperties2")
                .set("format", format)
                .set("pFormatProperties", out.address()));
        return out.in("formatProperties");
    }

    private static FormatAnswer features(Output out) {
        return new FormatAnswer(
                out.get("linearTilingFeatures"), out.get("optimalTilingFeatures"), out.get("bufferFeatures"));
    }

    @Override
    public ImageAnswer image(ImageQuery query) {
        return image(CreateInfos.query(query), !query.handleType().isEmpty(), true);
    }

    /** Like {@link #image(ImageQuery)}, as an application asks: on properties that start as zeros. */
    public ImageAnswer limitsOf(ImageQuery query) {
        return image(CreateInfos.query(query), !query.handleType().isEmpty(), false);
    }

    /**
     * What a device offers for one image.
     *
     * @param isSupported whether the image is within its creation limits
     */
    public record Offer(Cond isSupported, Num maxResourceSize) {}

    public Offer offerFor(Image image) {
        Offer all = new Offer(Cond.TRUE, Num.ZERO);
        List<ImageQuery> queries = ImageQuery.allFor(image);
        for (int i = 0; i < queries.size(); i++) {
            ImageAnswer one = limitsOf(queries.get(i));
            all = new Offer(
                    all.isSupported.and(one.admits(image)),
                    i == 0 ? one.resourceSize() : all.maxResourceSize.min(one.resourceSize()));
        }
        return all;
    }

    @Override
    public ImageAnswer image(PlainQuery query, Form form) {
        if (form == Form.VERSION_2) {
            return image(CreateInfos.query(query, Struct.of("VkPhysicalDeviceImageFormatInfo2")), false, true);
        }
        Output out = asker.declare("limits", Struct.of("VkImageFormatProperties"));
        out.fill(UNWRITTEN);
        Num result = asker.ask(CreateInfos.query(query, Struct.of("vkGetPhysicalDeviceImageFormatProperties"))
                .set("pImageFormatProperties", out.address()));
        return answer(result, out, null);
    }

    private ImageAnswer image(Struct info, boolean external, boolean marked) {
        Output handles = external ? asker.declare("external", Struct.of("VkExternalImageFormatProperties")) : null;
        Output out = asker.declare(
                "limits",
                Struct.of("VkImageFormatProperties2").set("pNext", handles == null ? Num.ZERO : handles.address()));
        Output limits = out.in("imageFormatProperties");
        if (marked) {
            limits.fill(UNWRITTEN);
        }
        Num result = asker.ask(Struct.of("vkGetPhysicalDeviceImageFormatProperties2")
                .set("pImageFormatInfo", info)
                .set("pImageFormatProperties", out.address()));
        return answer(result, limits, handles == null ? null : handles.in("externalMemoryProperties"));
    }

    private static ImageAnswer answer(Num result, Output limits, @Nullable Output external) {
        Output extent = limits.in("maxExtent");
        return new ImageAnswer(
                result,
                extent.get("width"),
                extent.get("height"),
                extent.get("depth"),
                limits.get("maxMipLevels"),
                limits.get("maxArrayLayers"),
                limits.get("sampleCounts").and(SAMPLE_COUNTS),
                limits.get("maxResourceSize"),
                external == null ? Num.ZERO : external.get("compatibleHandleTypes"),
                external == null ? Num.ZERO : external.get("externalMemoryFeatures"));
    }

    @Override
    public Listing<SparseFormat> sparse(Image image, Form form) {
        UnaryOperator<Struct> operands = to -> to.set("format", image.format())
                .set("type", image.imageType())
                .set("samples", image.samples())
                .set("usage", image.usage())
                .set("tiling", image.tiling());
        return form == Form.ORIGINAL
                ? sparse(
                        asker,
                        operands.apply(Struct.of("vkGetPhysicalDeviceSparseImageFormatProperties")),
                        DeviceQueries::sparseFormat)
                : sparse(
                        asker,
                        Struct.of("vkGetPhysicalDeviceSparseImageFormatProperties2")
                                .set(
                                        "pFormatInfo",
                                        operands.apply(Struct.of("VkPhysicalDeviceSparseImageFormatInfo2"))),
                        one -> sparseFormat(one.in("properties")));
    }

    /** Makes a call that ends with a count and an array, and reads each element. */
    static <T> Listing<T> sparse(Asker asker, Struct call, Function<Output, T> read) {
        Member array = call.type().last();
        Output count = asker.declareCount(MOST_SPARSE_FORMATS);
        Output all = asker.declareArray("sparse", call.newFor(array.name()), MOST_SPARSE_FORMATS);
        asker.ask(call.set(array.count(), count.address()).set(array.name(), all.address()));
        return Listing.read(count.value().min(Num.of(MOST_SPARSE_FORMATS)), i -> read.apply(all.at(i)));
    }

    static SparseFormat sparseFormat(Output one) {
        Output block = one.in("imageGranularity");
        return new SparseFormat(
                one.get("aspectMask"), block.get("width"), block.get("height"), block.get("depth"), one.get("flags"));
    }
}
