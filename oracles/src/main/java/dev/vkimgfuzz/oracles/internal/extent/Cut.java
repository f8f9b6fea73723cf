package dev.vkimgfuzz.oracles.internal.extent;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.oracles.model.Format;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Cases that lie outside an extent: those that differ from the witness in every way in which a passing neighbour did. Its
 * text is terms joined by {@code &}, such as {@code width <= 29 & imageType = 2D}.
 */
public record Cut(List<Term> terms) {
    private static final Pattern TERM = Pattern.compile("\\s*([\\w.-]+)\\s*(<=|>=|!=|=)\\s*([\\w|-]+)\\s*");
    private static final Map<String, FormatFamily> FAMILIES =
            Stream.of(Format.values()).collect(Collectors.toMap(Format::label, FormatFamily::of));

    enum Relation {
        AT_MOST("<="),
        AT_LEAST(">="),
        IS("="),
        IS_NOT("!=");

        private final String sign;

        Relation(String sign) {
            this.sign = sign;
        }
    }

    /** It compares with {@code number} or with {@code kinds}, among which a family stands for its formats. */
    record Term(String facet, Relation relation, long number, Set<String> kinds) {
        static Term of(String facet, Relation relation, long number) {
            return new Term(facet, relation, number, Set.of());
        }

        boolean holdsFor(Facets facets) {
            return switch (relation) {
                case AT_MOST -> facets.number(facet) <= number;
                case AT_LEAST -> facets.number(facet) >= number;
                case IS -> names(facets.kind(facet));
                case IS_NOT -> !names(facets.kind(facet));
            };
        }

        private boolean names(String kind) {
            FormatFamily family = FAMILIES.get(kind);
            return kinds.contains(kind) || (family != null && kinds.contains(family.label()));
        }

        boolean implies(Term other) {
            return facet.equals(other.facet)
                    && relation == other.relation
                    && kinds.equals(other.kinds)
                    && (relation == Relation.AT_MOST ? number <= other.number : number >= other.number);
        }

        @Override
        public String toString() {
            return facet + " " + relation.sign + " "
                    + (kinds.isEmpty() ? Long.toString(number) : String.join("|", kinds));
        }
    }

    /**
     * The cut that a {@code passing} neighbour makes. One that only has more of something makes none, since whether a larger
     * case fails often hangs on other numbers too.
     */
    public static Optional<Cut> between(Facets witness, Facets passing) {
        List<Term> terms = new ArrayList<>();
        Set<String> numbers = new TreeSet<>(witness.numbers().keySet());
        numbers.addAll(passing.numbers().keySet());
        for (String facet : numbers) {
            long value = passing.number(facet);
            if (value != witness.number(facet)) {
                terms.add(Term.of(facet, value < witness.number(facet) ? Relation.AT_MOST : Relation.AT_LEAST, value));
            }
        }
        for (String facet : new TreeSet<>(witness.kinds().keySet())) {
            if (!Facets.isFormat(facet) && !passing.kind(facet).equals(witness.kind(facet))) {
                terms.add(new Term(facet, Relation.IS, 0, Set.of(passing.kind(facet))));
            }
        }
        return terms.stream().allMatch(term -> term.relation == Relation.AT_LEAST)
                ? Optional.empty()
                : Optional.of(new Cut(terms));
    }

    /** For each property that a minimal {@code witness} has and a {@code passing} neighbour lacks, the cases without it. */
    public static Stream<Cut> ofLostProperties(Facets witness, Facets passing) {
        return witness.numbers().keySet().stream()
                .filter(facet -> passing.number(facet) == 0 && FacetScan.isTelling(facet))
                .sorted()
                .map(facet -> atMost(facet, 0));
    }

    /** The cases in which a number is {@code most} or less. */
    public static Cut atMost(String facet, long most) {
        return new Cut(List.of(Term.of(facet, Relation.AT_MOST, most)));
    }

    /** The cases in which none of {@code facets} is among {@code kinds}. */
    public static Cut noneOf(List<String> facets, Collection<String> kinds) {
        return new Cut(facets.stream()
                .map(facet -> new Term(facet, Relation.IS_NOT, 0, new TreeSet<>(kinds)))
                .toList());
    }

    /** Throws {@link IllegalArgumentException} for anything but the text of a cut. */
    public static Cut parse(String text) {
        List<Term> terms = new ArrayList<>();
        for (String part : text.split("&", -1)) {
            Matcher term = TERM.matcher(part);
            boolean numeric = term.matches() && term.group(2).matches("[<>]=");
            if (!term.matches() || (numeric && !term.group(3).matches("\\d{1,18}"))) {
                throw new IllegalArgumentException(
                        "\"" + part.strip() + "\" is no condition; write one like width <= 29 or imageType = 3D");
            }
            Relation relation = Stream.of(Relation.values())
                    .filter(one -> one.sign.equals(term.group(2)))
                    .findFirst()
                    .orElseThrow();
            terms.add(
                    numeric
                            ? Term.of(term.group(1), relation, Long.parseLong(term.group(3)))
                            : new Term(
                                    term.group(1),
                                    relation,
                                    0,
                                    new TreeSet<>(List.of(term.group(3).split("\\|")))));
        }
        return new Cut(terms);
    }

    public boolean holdsFor(Facets facets) {
        for (Term term : terms) {
            if (!term.holdsFor(facets)) {
                return false;
            }
        }
        return true;
    }

    /** Whether every case of this cut is one of {@code other} too. */
    public boolean liesWithin(Cut other) {
        return other.terms.stream().allMatch(wide -> terms.stream().anyMatch(own -> own.implies(wide)));
    }

    /** The family of the formats in {@code facets}, if this cut is one of formats and has them. */
    public Optional<FormatFamily> familyCutFrom(Facets facets) {
        return isOfFormats() && holdsFor(facets)
                ? Optional.ofNullable(FAMILIES.get(facets.kind(terms.get(0).facet)))
                : Optional.empty();
    }

    /** This cut without any format of {@code family}. */
    public Cut sparing(FormatFamily family) {
        return !isOfFormats()
                ? this
                : noneOf(
                        terms.stream().map(Term::facet).toList(),
                        Stream.concat(
                                        terms.get(0).kinds.stream().filter(kind -> FAMILIES.get(kind) != family),
                                        Stream.of(family.label()))
                                .toList());
    }

    public boolean sharesFacetWith(Cut other) {
        return terms.stream().anyMatch(own -> other.terms.stream().anyMatch(term -> term.facet.equals(own.facet)));
    }

    private boolean isOfFormats() {
        return terms.stream().allMatch(term -> term.relation == Relation.IS_NOT && Facets.isFormat(term.facet));
    }

    /** Whether it holds the cases that lack some properties, whatever else they have. */
    public boolean isOfLostProperties() {
        return terms.stream().allMatch(term -> term.relation == Relation.AT_MOST && FacetScan.isProperty(term.facet));
    }

    public int size() {
        return terms.size();
    }

    /** Whether it speaks of the size of an image or a box. */
    public boolean hasSize() {
        return terms.stream().anyMatch(term -> Facets.isSize(term.facet) && !FacetScan.isProperty(term.facet));
    }

    /** Whether it speaks of a size, a count or an offset. */
    public boolean measures() {
        return terms.stream().anyMatch(term -> term.kinds.isEmpty() && !FacetScan.isProperty(term.facet));
    }

    /** Whether it speaks of which texels a step takes, or how many. */
    public boolean isOfPlaces() {
        return terms.stream().anyMatch(term -> term.kinds.isEmpty() && FacetScan.isOfPlace(term.facet));
    }

    @Override
    public String toString() {
        return terms.stream().map(Term::toString).collect(joining(" & "));
    }
}
