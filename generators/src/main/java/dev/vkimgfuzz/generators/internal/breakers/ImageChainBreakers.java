package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.SharingMode;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;
import java.util.Optional;

/** Breaks the structs and lists that VkImageCreateInfo points to. */
final class ImageChainBreakers {
    private static final List<Long> LINEAR = List.of(FormatSupport.Modifier.LINEAR);

    /** In the range of a vendor that has not been assigned. */
    private static final long UNKNOWN_MODIFIER = 0x7F00_0000_0000_0001L;

    private ImageChainBreakers() {}

    static void define(Table t) {
        sharing(t);
        formatList(t.rareWithout(Extension.IMAGE_FORMAT_LIST));
        stencilUsage(t.rareWithout(Extension.SEPARATE_STENCIL_USAGE).whenFormat(Format::hasStencil));
        modifiers(t);
        externalMemory(t);
        MemoryBreakers.define(t);
        externalFormat(t.given(Extension.EXTERNAL_MEMORY_SCREEN_BUFFER).with(Knob.EXTERNAL_FORMAT));
    }

    private static void sharing(Table t) {
        t.loneImage("shared among none", (i, s) -> shared(i));
        t.loneImage("shared by one family", (i, s) -> shared(i, 0L));
        t.loneImage("shared by one family twice", (i, s) -> shared(i, 0L, 0L));
        t.loneImage(
                "shared with a family too many",
                (i, s) -> shared(i, 0L, s.above(s.limit(Limit.QUEUE_FAMILY_COUNT) - 1)));
    }

    private static Image shared(Image image, Long... families) {
        return image.withSharingMode(SharingMode.CONCURRENT).withQueueFamilyIndices(List.of(families));
    }

    private static void formatList(Table t) {
        t.loneImage(
                "two listed formats, not mutable",
                (i, s) -> s.format(i.format()::isCompatibleWith)
                        .map(format -> i.withViewFormats(List.of(i.format(), format)))
                        .orElse(null));
        t.loneImage("UNDEFINED listed", (i, s) -> listing(i, Format.UNDEFINED));
        t.given(t.device.minorVersion() < 4)
                .loneImage(
                        "a format of a later version listed",
                        (i, s) -> s.undefinedFormat()
                                .map(format -> listing(i, format))
                                .orElse(null));
        for (Table kind : List.of(t, t.whenFormat(Format::isMultiPlanar), t.whenFormat(Format::isCompressed))) {
            kind.with(Knob.OTHER_FORMAT)
                    .loneImage(
                            "any format listed",
                            (i, s) -> s.format(format -> true)
                                    .map(format -> listing(i, format))
                                    .orElse(null));
        }
    }

    private static Image listing(Image image, Format format) {
        return ImageBreakers.plus(image, ImageFlag.MUTABLE_FORMAT).withViewFormats(List.of(format));
    }

    private static void stencilUsage(Table t) {
        t.loneImage("no stencil usage", (i, s) -> i.withStencilUsage(Optional.of(Flags.none(Usage.class))));
        Table any = t.with(Knob.EXTRA_USAGE);
        Table brief = t.with(Knob.TRANSIENT);
        any.loneImage("stencil unlike depth as an attachment", (i, s) -> toggled(i, Usage.DEPTH_STENCIL_ATTACHMENT));
        any.loneImage("transient stencil", (i, s) -> toggled(i, Usage.TRANSIENT_ATTACHMENT));
        brief.loneImage("transient depth", (i, s) -> toggled(i, Usage.TRANSIENT_ATTACHMENT));
        brief.loneImage("sampled transient stencil", (i, s) -> toggled(i, Usage.SAMPLED));
        t.with(Knob.MULTISAMPLE).loneImage("multisampled stencil storage", (i, s) -> toggled(i, Usage.STORAGE));
        t.given(!t.device.has(Extension.HOST_IMAGE_COPY))
                .loneImage("a stencil usage of a missing extension", (i, s) -> toggled(i, Usage.HOST_TRANSFER));
    }

    /** {@code image} with a stencil usage that differs from its usage in {@code bit}. */
    private static Image toggled(Image image, Usage bit) {
        return image.withStencilUsage(Optional.of(
                image.has(bit) ? image.usage().without(bit) : image.usage().with(bit)));
    }

    private static void modifiers(Table t) {
        Table any = t.rareWithout(Extension.IMAGE_DRM_FORMAT_MODIFIER);
        any.loneImage("modifier tiling without modifiers", (i, s) -> i.withTiling(Tiling.DRM_FORMAT_MODIFIER));
        any.loneImage("modifiers without their tiling", (i, s) -> i.withDrmFormatModifiers(LINEAR));
        any.loneImage(
                "any image under a modifier",
                (i, s) -> i.withTiling(Tiling.DRM_FORMAT_MODIFIER).withDrmFormatModifiers(LINEAR));
        Table tiled = t.given(Extension.IMAGE_DRM_FORMAT_MODIFIER)
                .with(Knob.DRM_MODIFIER)
                .whenImage(i -> i.tiling() == Tiling.DRM_FORMAT_MODIFIER);
        tiled.loneImage(
                "an unknown modifier",
                (i, s) ->
                        i.withDrmFormatModifiers(List.of(i.drmFormatModifiers().get(0), UNKNOWN_MODIFIER)));
        tiled.loneImage(
                "a mutable format without a list",
                (i, s) -> ImageBreakers.plus(i, ImageFlag.MUTABLE_FORMAT).withViewFormats(List.of()));
    }

    private static void externalMemory(Table t) {
        t.with(Knob.LINEAR)
                .loneImage(
                        "preinitialized external memory",
                        (i, s) -> i.withHandleTypes(Flags.of(HandleType.OPAQUE_FD))
                                .withInitialLayout(Layout.PREINITIALIZED));
        t.rareWithout(Extension.EXTERNAL_MEMORY_DMA_BUF)
                .loneImage(
                        "two kinds of file",
                        (i, s) -> i.withHandleTypes(Flags.of(HandleType.OPAQUE_FD, HandleType.DMA_BUF)));
        Table screen = t.rareWithout(Extension.EXTERNAL_MEMORY_SCREEN_BUFFER);
        screen.with(Knob.MIPS)
                .loneImage(
                        "any image as a Screen buffer",
                        (i, s) -> i.withHandleTypes(Flags.of(HandleType.SCREEN_BUFFER_QNX)));
        screen.loneImage(
                "a file and a Screen buffer",
                (i, s) -> i.withHandleTypes(Flags.of(HandleType.OPAQUE_FD, HandleType.SCREEN_BUFFER_QNX)));
    }

    private static void externalFormat(Table t) {
        t.loneImage("an unknown external format", (i, s) -> i.withExternalFormat(i.externalFormat() + 1));
        t.loneImage("a mutable external format", (i, s) -> ImageBreakers.plus(i, ImageFlag.MUTABLE_FORMAT));
        t.loneImage(
                "an external format that is copied",
                (i, s) -> i.withUsage(i.usage().with(Usage.TRANSFER_SRC)));
        t.loneImage("a linear external format", (i, s) -> i.withTiling(Tiling.LINEAR));
    }
}
