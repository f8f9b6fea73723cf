package dev.vkimgfuzz.oracles.internal.extent;

import dev.vkimgfuzz.oracles.internal.traits.FormatTraits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The cases that a witness speaks for: all but those of its cuts. */
public record FaultExtent(List<Cut> cuts) {
    public static FaultExtent parse(List<String> cuts) {
        return new FaultExtent(cuts.stream().map(Cut::parse).toList());
    }

    /** What a minimal case suggests before any neighbour has run: it needs all that it has. */
    public static FaultExtent guess(Case witness) {
        Facets facets = Facets.of(witness);
        List<Cut> cuts = new ArrayList<>();
        if (facets.number(Facets.BYTES) > 0) {
            return ofLarge(facets);
        }
        new TreeMap<>(facets.numbers()).forEach((facet, value) -> cuts.add(Cut.atMost(facet, value - 1)));
        new TreeMap<>(facets.kinds()).forEach((facet, kind) -> {
            if (!Facets.isFormat(facet)
                    && !Set.of("2D", "OPTIMAL", "COMPUTE").contains(kind)
                    && !isPlainCommand(kind)) {
                cuts.add(Cut.noneOf(List.of(facet), List.of(kind)));
            }
        });
        cuts.addAll(guessFormats(witness));
        return new FaultExtent(cuts);
    }

    private static boolean isPlainCommand(String command) {
        return command.equals("clear")
                || Stream.of(Op.values())
                        .anyMatch(op -> op.command().equals(command)
                                && op.original() == op
                                && op != Op.SAMPLE
                                && op != Op.DYNAMIC_RENDERING);
    }

    /** Any sides, layers and format can make an image large, and padding adds to it, so a quarter of the size is enough. */
    public static FaultExtent ofLarge(Facets witness) {
        return new FaultExtent(List.of(Cut.atMost(Facets.BYTES, witness.number(Facets.BYTES) / 4)));
    }

    /** A format that shrinking could not make the plainest stands for those with its traits. */
    public static List<Cut> guessFormats(Case witness) {
        Facets facets = Facets.of(witness);
        return formatsOf(witness).stream()
                .filter(format -> format != Format.R8G8B8A8_UNORM
                        && !facets.holding(format).isEmpty())
                .filter(format -> !isOfPlane(format, witness))
                .map(format -> Cut.noneOf(
                        facets.holding(format),
                        FormatFamily.of(format) != FormatFamily.COLOUR
                                ? List.of(FormatFamily.of(format).label())
                                : Stream.concat(Stream.of(format), FormatFamily.COLOUR.formats().stream())
                                        .filter(other -> FormatTraits.of(other).containsAll(FormatTraits.of(format)))
                                        .map(Format::label)
                                        .toList()))
                .toList();
    }

    /** The format of a plane's view follows its image's, so shrinking could not have made it plainer. */
    private static boolean isOfPlane(Format format, Case subject) {
        return subject.images().stream().noneMatch(image -> image.format() == format)
                && subject.views().stream()
                        .filter(view -> view.format() == format)
                        .allMatch(view -> subject.imageOf(view).format().isMultiPlanar());
    }

    /** The distinct formats of the images and views. */
    public static List<Format> formatsOf(Case subject) {
        return Stream.concat(
                        subject.images().stream().map(Image::format),
                        subject.views().stream().map(View::format))
                .distinct()
                .toList();
    }

    public boolean contains(Facets facets) {
        for (Cut cut : cuts) {
            if (cut.holdsFor(facets)) {
                return false;
            }
        }
        return true;
    }

    public boolean containsAny(List<Facets> parts) {
        return parts.stream().anyMatch(this::contains);
    }

    public List<String> text() {
        return cuts.stream().map(Cut::toString).toList();
    }
}
