package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.EXTENT;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.EXTERNAL_FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.FLAGS;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.HANDLE_TYPES;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.IMAGE_TYPE;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.INITIAL_LAYOUT;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.MIP_LEVELS;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.MODIFIERS;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.SAMPLES;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.STENCIL_USAGE;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.TILING;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.USAGE;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.VIEW_FORMATS;
import static dev.vkimgfuzz.oracles.model.Usage.DEPTH_STENCIL_ATTACHMENT;
import static dev.vkimgfuzz.oracles.model.Usage.INPUT_ATTACHMENT;
import static dev.vkimgfuzz.oracles.model.Usage.SAMPLED;
import static dev.vkimgfuzz.oracles.model.Usage.STORAGE;
import static dev.vkimgfuzz.oracles.model.Usage.TRANSIENT_ATTACHMENT;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** The structs chained to VkImageCreateInfo. */
final class ImageChainRules {
    private static final Flags<Usage> TRANSIENT_STENCIL =
            Flags.of(TRANSIENT_ATTACHMENT, DEPTH_STENCIL_ATTACHMENT, INPUT_ATTACHMENT);

    private ImageChainRules() {}

    static void define(RuleSet<ImageFacts> r) {
        formatList(chained(r, i -> !i.image.viewFormats().isEmpty(), Extension.IMAGE_FORMAT_LIST, VIEW_FORMATS));
        stencilUsage(
                chained(r, i -> i.image.stencilUsage().isPresent(), Extension.SEPARATE_STENCIL_USAGE, STENCIL_USAGE));
        externalFormat(chained(
                r, i -> i.image.externalFormat() != 0, Extension.EXTERNAL_MEMORY_SCREEN_BUFFER, EXTERNAL_FORMAT));
        externalMemory(r.where(i -> !i.image.handleTypes().isEmpty()));
        chained(r, i -> !i.image.drmFormatModifiers().isEmpty(), Extension.IMAGE_DRM_FORMAT_MODIFIER, MODIFIERS)
                .rule("VUID-VkImageCreateInfo-pNext-02262", "modifiers are listed only for DRM format modifier tiling")
                .require(i -> i.is(Tiling.DRM_FORMAT_MODIFIER))
                .otherwise(TILING, MODIFIERS);
        compression(chained(
                r,
                i -> i.image.compression().isPresent(),
                Extension.IMAGE_COMPRESSION_CONTROL,
                Field.of("compression", i -> i.image.compression())));
        modifierTiling(r.where(i -> i.is(Tiling.DRM_FORMAT_MODIFIER)));
    }

    static boolean isSoundIfTransient(Flags<Usage> stencilUsage) {
        return !stencilUsage.has(TRANSIENT_ATTACHMENT) || TRANSIENT_STENCIL.hasAll(stencilUsage);
    }

    private static RuleSet<ImageFacts> chained(
            RuleSet<ImageFacts> r, Predicate<ImageFacts> present, Extension extension, Field<ImageFacts> field) {
        return r.chained("VUID-VkImageCreateInfo-pNext-pNext", present, extension, field);
    }

    private static void formatList(RuleSet<ImageFacts> r) {
        r.rule(
                        "VUID-VkImageFormatListCreateInfo-pViewFormats-parameter",
                        "each listed format comes from the device's version or an enabled extension")
                .require(i -> allListed(i, i.device::defines))
                .otherwise(VIEW_FORMATS);
        r.rule("VUID-VkImageFormatListCreateInfo-viewFormatCount-09540", "no listed format is UNDEFINED")
                .require(i -> !i.image.viewFormats().contains(Format.UNDEFINED))
                .otherwise(VIEW_FORMATS);
        r.rule("VUID-VkImageCreateInfo-flags-04738", "only an image of mutable format lists several formats")
                .when(i -> !i.has(ImageFlag.MUTABLE_FORMAT))
                .require(i -> i.image.viewFormats().size() == 1)
                .otherwise(VIEW_FORMATS, FLAGS);
        r.rule(
                        "VUID-VkImageCreateInfo-pNext-06722",
                        "each listed format is compatible with the image's, or stands for its blocks where the flags allow")
                .when(i -> !i.format.isMultiPlanar())
                .require(i -> allListed(
                        i,
                        listed -> i.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE)
                                ? Formats.viewsBlocks(i.format, listed)
                                : listed.isCompatibleWith(i.format)))
                .otherwise(VIEW_FORMATS, FORMAT);
        RuleSet<ImageFacts> planes = r.where(i -> i.format.isMultiPlanar() && i.has(ImageFlag.MUTABLE_FORMAT));
        planes.rule("VUID-VkImageCreateInfo-pNext-10062", "each listed format is compatible with a plane")
                .require(i -> allListed(i, listed -> listed == i.format || fitsAPlane(listed, i.format)))
                .otherwise(VIEW_FORMATS, FORMAT);
        planes.doubt(
                "10062 keeps a multi-planar format out of its own list, where 01585 needs it",
                i -> i.image.viewFormats().contains(i.format));
    }

    private static boolean allListed(ImageFacts i, Predicate<Format> test) {
        for (Format listed : i.image.viewFormats()) {
            if (!test.test(listed)) {
                return false;
            }
        }
        return true;
    }

    private static boolean fitsAPlane(Format listed, Format planar) {
        for (Aspect plane : planar.aspects()) {
            if (listed.isCompatibleWith(planar.aspectFormat(plane))) {
                return true;
            }
        }
        return false;
    }

    private static void stencilUsage(RuleSet<ImageFacts> any) {
        any.rule(
                        "VUID-VkImageStencilUsageCreateInfo-stencilUsage-requiredbitmask",
                        "a stencil usage has at least one bit")
                .require(i -> !stencil(i).isEmpty())
                .otherwise(STENCIL_USAGE);
        any.rule(
                        "VUID-VkImageStencilUsageCreateInfo-stencilUsage-parameter",
                        "each stencil usage comes from the device's version or an enabled extension")
                .require(i -> Defined.usage(i, stencil(i)))
                .otherwise(STENCIL_USAGE);
        any.rule(
                        "VUID-VkImageStencilUsageCreateInfo-stencilUsage-02539",
                        "transient stencil is only a depth/stencil or input attachment")
                .require(i -> isSoundIfTransient(stencil(i)))
                .otherwise(STENCIL_USAGE);
        RuleSet<ImageFacts> r = any.where(i -> i.format.isDepthOrStencil());
        agree(r, "VUID-VkImageCreateInfo-format-02795", DEPTH_STENCIL_ATTACHMENT, true);
        agree(r, "VUID-VkImageCreateInfo-format-02796", DEPTH_STENCIL_ATTACHMENT, false);
        agree(r, "VUID-VkImageCreateInfo-format-02797", TRANSIENT_ATTACHMENT, true);
        agree(r, "VUID-VkImageCreateInfo-format-02798", TRANSIENT_ATTACHMENT, false);
        RuleSet<ImageFacts> input = r.where(i -> stencil(i).has(INPUT_ATTACHMENT));
        input.rule(
                        "VUID-VkImageCreateInfo-Format-02536",
                        "a stencil input attachment is no wider than a framebuffer may be")
                .require(i -> i.extent.width() <= i.limit(Limit.MAX_FRAMEBUFFER_WIDTH))
                .otherwise(EXTENT, Field.limit(Limit.MAX_FRAMEBUFFER_WIDTH));
        input.rule(
                        "VUID-VkImageCreateInfo-format-02537",
                        "a stencil input attachment is no taller than a framebuffer may be")
                .require(i -> i.extent.height() <= i.limit(Limit.MAX_FRAMEBUFFER_HEIGHT))
                .otherwise(EXTENT, Field.limit(Limit.MAX_FRAMEBUFFER_HEIGHT));
        r.rule(
                        "VUID-VkImageCreateInfo-format-02538",
                        "multisampled stencil storage needs shaderStorageImageMultisample")
                .when(i -> stencil(i).has(STORAGE) && i.image.isMultisampled())
                .needs(Feature.SHADER_STORAGE_IMAGE_MULTISAMPLE)
                .otherwise(SAMPLES, STENCIL_USAGE);
    }

    private static void agree(RuleSet<ImageFacts> r, String vuid, Usage bit, boolean set) {
        r.rule(vuid, "the stencil usage %s %s if the usage does".formatted(set ? "has" : "lacks", bit.label()))
                .when(i -> i.has(bit) == set)
                .require(i -> stencil(i).has(bit) == set)
                .otherwise(STENCIL_USAGE, USAGE);
    }

    private static Flags<Usage> stencil(ImageFacts i) {
        return i.image.stencilUsage().orElseThrow();
    }

    private static void compression(RuleSet<ImageFacts> r) {
        r.doubt(
                "no rule says what compression control does without imageCompressionControl",
                i -> i.has(Extension.IMAGE_COMPRESSION_CONTROL) && !i.has(Feature.IMAGE_COMPRESSION_CONTROL));
        r.doubt(
                "the limits under a modifier depend on compression control, and the profile does not say how",
                i -> i.is(Tiling.DRM_FORMAT_MODIFIER));
    }

    private static void modifierTiling(RuleSet<ImageFacts> r) {
        r.rule(
                        "VUID-VkImageCreateInfo-tiling-parameter",
                        "the tiling comes from the device's version or an enabled extension")
                .require(i -> i.has(Extension.IMAGE_DRM_FORMAT_MODIFIER))
                .otherwise(TILING);
        r.rule("VUID-VkImageCreateInfo-tiling-02261", "DRM format modifier tiling comes with modifiers")
                .require(i -> !i.image.drmFormatModifiers().isEmpty())
                .otherwise(MODIFIERS);
        r.rule("VUID-VkImageCreateInfo-tiling-02353", "a mutable image with a modifier lists its view formats")
                .when(i -> i.has(ImageFlag.MUTABLE_FORMAT))
                .require(i -> !i.image.viewFormats().isEmpty())
                .otherwise(VIEW_FORMATS);
        r.doubt(
                "the device supports a modifier that the format does not list, so its features and planes are unknown",
                i -> i.mayAskLimits() && i.limits().isPresent() && !formatListsModifiers(i));
    }

    private static boolean formatListsModifiers(ImageFacts i) {
        return i.device.support(i.format).modifiers().stream()
                .map(FormatSupport.Modifier::drmFormatModifier)
                .toList()
                .containsAll(i.image.drmFormatModifiers());
    }

    private static void externalMemory(RuleSet<ImageFacts> r) {
        r.rule(
                        "VUID-VkExternalMemoryImageCreateInfo-handleTypes-parameter",
                        "each handle type comes from the device's version or an enabled extension")
                .require(i -> Defined.handleTypes(i, i.image.handleTypes()))
                .otherwise(HANDLE_TYPES);
        r.rule("VUID-VkImageCreateInfo-pNext-01443", "an image for external memory starts UNDEFINED")
                .require(i -> i.image.initialLayout() == Layout.UNDEFINED)
                .otherwise(INITIAL_LAYOUT);
        RuleSet<ImageFacts> screen = r.where(i -> i.image.handleTypes().has(HandleType.SCREEN_BUFFER_QNX));
        screen.rule("VUID-VkImageCreateInfo-pNext-08951", "an image for a QNX Screen buffer is 2D")
                .require(i -> i.is(ImageType.TYPE_2D))
                .otherwise(IMAGE_TYPE);
        screen.rule("VUID-VkImageCreateInfo-pNext-08952", "an image for a QNX Screen buffer has one mip or all of them")
                .require(i -> i.image.mipLevels() == 1 || i.image.mipLevels() == i.extent.fullMipChain())
                .otherwise(MIP_LEVELS, EXTENT);
    }

    static <S extends Subject> void reported(RuleSet<S> r, ToLongFunction<S> externalFormat, Field<S> field) {
        r.rule("VUID-VkExternalFormatQNX-externalFormat-08956", "an external format is one that the device reported")
                .require(s -> s.device.externalFormats().containsKey(externalFormat.applyAsLong(s)))
                .otherwise(field);
    }

    private static void externalFormat(RuleSet<ImageFacts> r) {
        reported(r, i -> i.image.externalFormat(), EXTERNAL_FORMAT);
        r.rule("VUID-VkImageCreateInfo-pNext-08953", "an external format is not mutable")
                .require(i -> !i.has(ImageFlag.MUTABLE_FORMAT))
                .otherwise(FLAGS);
        r.rule("VUID-VkImageCreateInfo-pNext-08954", "an image of an external format is only sampled")
                .require(i -> i.image.usage().isEmpty() || i.image.usage().is(SAMPLED))
                .otherwise(USAGE);
        r.rule("VUID-VkImageCreateInfo-pNext-08955", "an image of an external format is optimally tiled")
                .require(i -> i.is(Tiling.OPTIMAL))
                .otherwise(TILING);
        r.doubt(
                "the specification does not say what an image with both a format and a QNX external format is",
                i -> i.format != Format.UNDEFINED);
    }
}
