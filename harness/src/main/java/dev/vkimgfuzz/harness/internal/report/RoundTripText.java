package dev.vkimgfuzz.harness.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.InitialContent;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The commands around the steps of a case, which its file does not hold: those that fill its images and read them back. */
final class RoundTripText {
    private static final Flags<Usage> ATTACHMENTS = Flags.of(Usage.COLOR_ATTACHMENT, Usage.DEPTH_STENCIL_ATTACHMENT);

    private RoundTripText() {}

    /** The lines of {@code subject}, with those commands if {@code symptom} shows only once commands have run. */
    static List<String> lines(Symptom symptom, Case subject) {
        List<String> lines = new ArrayList<>(CaseText.lines(subject));
        boolean mapped = symptom.claim() == Claim.WRONG_ADDRESS;
        if (symptom.claim().isAboutLayer() || (symptom.activity().isEmpty() && !mapped)) {
            return lines;
        }
        Sharing sharing = Sharing.of(subject.images());
        List<String> first = new ArrayList<>(describe(
                subject,
                i -> sharing.familyOf(i).size() > 1
                        ? ""
                        : filling(subject.images().get(i))));
        first.addAll(turns(subject, sharing));
        lines.addAll(lines.size() - subject.steps().size(), first);
        lines.addAll(describe(subject, i -> reading(subject.images().get(i))));
        lines.addAll(describe(
                subject,
                i -> subject.images()
                        .get(i)
                        .placement()
                        .map(RoundTripText::peer)
                        .orElse("")));
        if (mapped && sharing.isEmpty()) {
            lines.add("then: the host reads each texel through a mapping, at the address that its layout gives");
            lines.add("then: the host writes new texels there, and vkCmdCopyImageToBuffer reads them back");
        }
        return lines;
    }

    /** One line for all images that {@code how} gives the same pattern for. */
    private static List<String> describe(Case subject, Function<Integer, String> how) {
        return IntStream.range(0, subject.images().size())
                .boxed()
                .collect(groupingBy(how, LinkedHashMap::new, mapping(i -> "images[" + i + "]", joining(" and "))))
                .entrySet()
                .stream()
                .filter(group -> !group.getKey().isEmpty())
                .map(group -> group.getKey().formatted(group.getValue()))
                .toList();
    }

    private static String filling(Image image) {
        if (image.content() == InitialContent.UNDEFINED) {
            return "";
        }
        if (image.isMultisampled()) {
            return image.usage().hasAny(ATTACHMENTS)
                    ? "first: a render pass for each layer draws every sample of %s"
                    : "";
        }
        return image.has(Usage.TRANSFER_DST)
                ? "first: vkCmdCopyBufferToImage fills %s, a region for each aspect and mip"
                        + onHost(image, "vkCopyMemoryToImage")
                : "";
    }

    private static String reading(Image image) {
        if (image.isMultisampled()) {
            return image.has(Usage.SAMPLED) ? "last: texelFetch in a compute shader reads back every sample of %s" : "";
        }
        return image.has(Usage.TRANSFER_SRC)
                ? "last: vkCmdCopyImageToBuffer reads back all of %s" + onHost(image, "vkCopyImageToMemory")
                : "";
    }

    private static String onHost(Image image, String command) {
        return image.has(Usage.HOST_TRANSFER) ? "; with --no-gpu, so does " + command : "";
    }

    private static List<String> turns(Case subject, Sharing sharing) {
        List<String> lines = new ArrayList<>();
        IntStream.range(0, subject.images().size())
                .mapToObj(sharing::familyOf)
                .filter(family -> family.size() > 1)
                .distinct()
                .forEach(family ->
                        lines.add("first: one of images" + family + " is filled; each takes over in the layout GENERAL"
                                + (sharing.isExternal(family.get(0)) ? ", by a release and an acquisition" : "")));
        lines.addAll(describe(
                subject,
                i -> sharing.rivalsOf(i).isEmpty()
                        ? ""
                        : "in turn: %s are read back before they lose the memory, and filled anew when they get it"));
        return lines;
    }

    private static String peer(Placement placement) {
        return switch (placement.peer()) {
            case NONE -> "";
            case HOST ->
                "then: the host reads each texel of %s at its address and writes a new one, which a copy reads back";
            case BUFFER ->
                "then: vkCmdCopyBuffer reads each texel of %s at its address and writes a new one, which a copy reads back";
            case SECOND_DEVICE ->
                "then: a second device acquires %s, reads it and writes new texels, which the first reads back";
        };
    }
}
