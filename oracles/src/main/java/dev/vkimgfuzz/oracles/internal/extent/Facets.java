package dev.vkimgfuzz.oracles.internal.extent;

import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import java.util.List;
import java.util.Map;

/**
 * What a fault may depend on in one use of an image, by names that stored extents refer to. Those of a copy's destination
 * and of a resolve attachment begin with {@code dst.}.
 *
 * @param numbers only those above their least value; a property is 1 if it holds
 * @param kinds choices that have no order, such as the image type
 */
public record Facets(Map<String, Long> numbers, Map<String, String> kinds) {
    /** The bytes of an image of a mebibyte or more, in a case without steps. */
    public static final String BYTES = "bytes";

    static final String ASPECT = "aspect.";

    /** The facets of the whole case: of several regions or steps, the largest numbers and the last one's kinds. */
    public static Facets of(Case subject) {
        return FacetScan.whole(subject);
    }

    /**
     * The facets of each part of a case that a fault of this {@linkplain Symptom#activity activity} may lie in: the regions
     * of such steps, or without a kind of step the images and views. The whole case is among them.
     */
    public static List<Facets> ofParts(Case subject, Symptom symptom) {
        return FacetScan.parts(subject, symptom);
    }

    public long number(String facet) {
        Long value = numbers.get(facet);
        return value == null ? least(facet) : value;
    }

    static long least(String facet) {
        return FacetScan.COUNTS.contains(
                        facet.startsWith(FacetScan.DST) ? facet.substring(FacetScan.DST.length()) : facet)
                ? 1
                : 0;
    }

    public String kind(String facet) {
        return kinds.getOrDefault(facet, "none");
    }

    /** The facets that hold {@code format}. */
    public List<String> holding(Format format) {
        return kinds.keySet().stream()
                .filter(facet -> isFormat(facet) && kind(facet).equals(format.label()))
                .sorted()
                .toList();
    }

    static boolean isFormat(String facet) {
        return facet.endsWith("format") || facet.endsWith("Format");
    }

    /** Whether this has the formats of {@code other}, as far as both have a place, or has merely lost a view's own. */
    public boolean hasFormatsOf(Facets other) {
        return kinds.entrySet().stream()
                .allMatch(kind -> !isFormat(kind.getKey())
                        || other.kinds
                                .getOrDefault(kind.getKey(), kind.getValue())
                                .equals(kind.getValue())
                        || (kind.getKey().endsWith("viewFormat")
                                && kind.getValue().equals(kind(kind.getKey().replace("viewFormat", "format")))));
    }

    /** Whether no number of {@code other} is larger here, aspects aside, which go with the format. */
    public boolean reaches(Facets other) {
        return other.numbers.entrySet().stream()
                .allMatch(number -> number.getKey().contains(ASPECT) || number(number.getKey()) >= number.getValue());
    }

    /** Whether it is a size of an image or a box, which shrinking exchanges for one another, or an aspect. */
    public static boolean isSize(String facet) {
        return facet.matches(".*([wW]idth|[hH]eight|[dD]epth|arrayLayers|mipLevels|bytes|aspect\\..*)");
    }
}
