package dev.vkimgfuzz.oracles.internal.texels;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Effect;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Numeric;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells what has become of the wrong texels of one box, from a few of them. */
final class Diagnosis {
    private static final int MOST_TEXELS = 4;

    /** The pixels among which an origin is looked for. */
    private static final int MOST_PIXELS = 1 << 15;

    /** So narrow a value lies in many places by chance, and does not tell along which axis it has moved. */
    private static final int NARROW_BYTES = 2;

    private final Expected.Box box;
    private final Texels texels;
    private final byte[] seen;

    /** The format whose codes the texels had in their image. */
    private final Format stored;

    private final Components components;
    private final ImageState state;
    private final List<Content.Source> sources = new ArrayList<>();
    private final List<Texels> contents = new ArrayList<>();
    private final Interval value = new Interval();
    private final Interval sample = new Interval();
    private final Interval swizzled = new Interval();

    private Diagnosis(ImageState state, Expected.Box box, byte[] seen) {
        this.state = state;
        this.box = box;
        this.seen = seen;
        texels = box.texels();
        stored = box.view().map(ViewReads::formatOf).orElse(texels.format());
        components = box.view().map(View::components).orElse(Components.IDENTITY);
        double pixels = 0;
        for (Content.Source source : state.content().sources()) {
            Optional<Format> decoder = decoderOf(source.format());
            double size = source.blocks().volume()
                    * decoder.map(format -> format.blockExtent().volume()).orElse(1.0);
            boolean searched = pixels + size <= MOST_PIXELS;
            if (searched || source.place().equals(state.shared(box.place()))) {
                pixels += searched ? size : 0;
                sources.add(source);
                contents.add(decoder.map(format -> Blocks.decoded(source.texels(), format))
                        .orElseGet(source::texels));
            }
        }
    }

    /** The format in which blocks of {@code source} are decoded on their way to the box, by a view or a blit. */
    private Optional<Format> decoderOf(Format source) {
        boolean blitted = box.view().isEmpty() && !texels.format().isCompressed() && hasBlit();
        Format lens = blitted ? source : stored;
        return (blitted || box.view().isPresent()) && lens.isCompressed() && lens.isCompatibleWith(source)
                ? Optional.of(lens)
                : Optional.empty();
    }

    private boolean hasBlit() {
        return state.subject().steps().stream().anyMatch(Blit.class::isInstance);
    }

    /** The effects that account for at least half of the texels looked at. */
    static Signature of(ImageState state, Expected.Box box, byte[] seen) {
        int[] wrong = box.wrongIn(seen)
                .filter(i -> Comparison.claimFor(state, box, i) == Claim.WRONG_TEXEL)
                .toArray();
        int count = Math.min(wrong.length, MOST_TEXELS);
        Diagnosis diagnosis = new Diagnosis(state, box, seen);
        Map<Effect, Integer> votes = new EnumMap<>(Effect.class);
        for (Trace trace :
                diagnosis.trace(IntStream.range(0, count).map(i -> wrong[(int) ((long) i * wrong.length / count)]))) {
            diagnosis.effectsAt(trace).forEach(effect -> votes.merge(effect, 1, Integer::sum));
        }
        Set<Effect> effects = EnumSet.noneOf(Effect.class);
        votes.forEach((effect, voices) -> {
            if (2 * voices >= count) {
                effects.add(effect);
            }
        });
        return new Signature(effects.isEmpty() ? votes.keySet() : effects, "");
    }

    /** A multisampled image is read back by a shader, whose result does not say which texels a step addressed. */
    private boolean isUnaddressed(int texel) {
        Place place = box.place();
        if (place.kind() != Place.Kind.IMAGE || state.subject().steps().isEmpty()) {
            return false;
        }
        Texels image = state.box(place.index(), place.aspect(), place.mip());
        return image.count() == texels.count() && !state.wasAddressed(place, texel);
    }

    private Set<Effect> effectsAt(Trace trace) {
        int texel = trace.texel;
        if (isUnaddressed(texel)) {
            return Set.of(Effect.STRAY_WRITE);
        }
        int at = trace.at;
        Format format = trace.format;
        Set<Effect> effects = EnumSet.noneOf(Effect.class);
        if (isPoison(at)) {
            // Where the case had put content of its own, this was read from between or beyond the texels.
            boolean filled = sources.stream().anyMatch(source -> source.place().equals(state.shared(box.place())));
            effects.add(filled && !state.subject().steps().isEmpty() ? Effect.GARBAGE : Effect.NEVER_WRITTEN);
            if (box.place().kind() == Place.Kind.VIEW) {
                effects.add(Effect.GARBAGE);
            }
        }
        for (Format lens : lenses(format)) {
            if (isNear(texel, lens, at)) {
                effects.add(Effect.OFF_BY_STEPS);
                if (isNearByChance(texel, lens, at)) {
                    effects.add(Effect.GARBAGE);
                }
            }
            if (hasOwnChannels(texel, lens, at)) {
                effects.add(Effect.CHANNELS_EXCHANGED);
            }
        }
        List<Origin> wanted = trace.wanted;
        Origin here = Origin.of(-1, state.shared(box.place()), texels, texel);
        for (Origin origin : trace.found) {
            // A lost draw leaves the clear of its own step.
            boolean cleared = origin.place().kind() == Place.Kind.STEP_DATA
                    && contents.get(origin.source()).count() == 1
                    && wanted.stream()
                            .anyMatch(own -> own.source() > origin.source()
                                    && own.place().equals(origin.place()));
            if (origin.isAt(here) || cleared) {
                effects.add(Effect.NEVER_WRITTEN);
            } else if (wanted.isEmpty() || isPlain(texel, format) || stored.blockSize() <= NARROW_BYTES) {
                effects.addAll(Origin.MOVED);
            } else {
                wanted.forEach(own -> effects.addAll(origin.insteadOf(own)));
            }
        }
        if (effects.isEmpty() && wanted.isEmpty()) {
            // The right value cannot be traced either, as after a filter, so a misplaced one would look the same.
            effects.addAll(Origin.MOVED);
            effects.add(Effect.GARBAGE);
        }
        if (effects.isEmpty()) {
            effects.add(Effect.GARBAGE);
        }
        // A swizzle, filter or gather may hide the channel that the value came from, and what is left may equal another
        // texel by chance. A known exchange of channels would learn that effect, and then hide a wrong address.
        boolean hidesChannels = !components.isIdentity() || (box.place().kind() == Place.Kind.VIEW && wanted.isEmpty());
        if (hidesChannels && (effects.contains(Effect.GARBAGE) || !Collections.disjoint(effects, Origin.MOVED))) {
            effects.add(Effect.CHANNELS_EXCHANGED);
        }
        return effects;
    }

    /** Zeros and ones lie in many places, so a read that should have given them does not tell its axis. */
    private boolean isPlain(int texel, Format format) {
        List<Field> fields = Encoding.of(format).fields();
        return !fields.isEmpty()
                && fields.stream().allMatch(field -> distance(texel, field, 0) == 0 || distance(texel, field, 1) == 0);
    }

    /** Exact bits do not tell through which of an image's views they were written. */
    private List<Format> lenses(Format own) {
        Stream<Format> views = state.subject().views().stream()
                .filter(view -> box.place().kind() == Place.Kind.IMAGE
                        && state.haveOneContent(view.image(), box.place().index()))
                .map(View::format)
                .filter(format -> own == texels.format() && format.blockSize() == own.blockSize());
        return Stream.concat(Stream.of(own), views).distinct().toList();
    }

    private boolean isPoison(int at) {
        return IntStream.range(at, at + texels.format().blockSize()).allMatch(i -> seen[i] == Content.POISON);
    }

    private boolean isNear(int texel, Format format, int at) {
        List<Field> fields = Encoding.of(format).fields();
        return !fields.isEmpty()
                && fields.stream().allMatch(field -> distance(texel, field, value(field, at)) <= 2.5 * step(field, at));
    }

    /** Nearly any value of a channel of two bits lies within two steps of the right one, and so do an integer's 0 and 1. */
    private boolean isNearByChance(int texel, Format format, int at) {
        return (format.numeric().isInteger() && isPlain(texel, format))
                || Encoding.of(format).fields().stream()
                        .anyMatch(field -> field.bits() <= 2 && distance(texel, field, value(field, at)) > 0);
    }

    /** Whether each channel holds what some channel should, or one of the constants of a swizzle. */
    private boolean hasOwnChannels(int texel, Format format, int at) {
        List<Field> fields = Encoding.of(format).fields();
        boolean moved = false;
        for (Field field : fields) {
            double got = value(field, at);
            boolean own = fields.stream().anyMatch(other -> distance(texel, other, got) == 0);
            if (!own && got != 0 && got != 1) {
                return false;
            }
            // Zeros and ones alone are what any read outside an image gives.
            moved |= own && got != 0 && got != 1;
        }
        return moved;
    }

    private double value(Field field, int at) {
        return field.value(field.code(seen, at));
    }

    /** How far {@code got} lies from what is right for one field; NaN for a NaN. */
    private double distance(int texel, Field field, double got) {
        int from = texel * texels.format().blockSize();
        return Math.max(
                0,
                Math.max(
                        field.value(field.code(texels.bytes(), from)) - got,
                        got - field.value(field.code(texels.highBytes(), from))));
    }

    /** The least change of a channel near its seen value, in the coarsest format that the value may have passed through. */
    private double step(Field shown, int at) {
        double got = Math.abs(value(shown, at));
        Stream<Field> passed = box.view().isPresent()
                ? Encoding.of(stored).fields().stream()
                : sources.stream()
                        .filter(source ->
                                source.format().blockSize() != texels.format().blockSize()
                                        || texels.format().numeric().isFloat()
                                        || hasBlit())
                        .flatMap(source -> Encoding.of(source.format()).fields().stream())
                        .filter(field ->
                                field.numeric().isInteger() == shown.numeric().isInteger());
        boolean decoded =
                sources.stream().anyMatch(source -> decoderOf(source.format()).isPresent());
        return Stream.concat(Stream.of(shown), passed.filter(field -> field.bits() > 2))
                .mapToDouble(field -> field.numeric().isFloat()
                        ? Math.scalb(got, -field.mantissaBits())
                        : field.numeric() == Numeric.SRGB ? 2.0 / field.mask() : field.value(1))
                .reduce(decoded ? Blocks.STEP : 0, Math::max);
    }

    /** Finds for each of {@code traces} the pixels that would show as its right value, and as the seen one. */
    private void follow(Format format, List<Trace> traces) {
        int size = texels.format().blockSize();
        Texels shown = new Texels(texels.format(), Extent.ONE, 1);
        for (int i = 0; i < sources.size(); i++) {
            Texels content = contents.get(i);
            boolean bitwise = box.view().isEmpty() && content.format().blockSize() == size;
            // Of a large image only the texel's own former content is looked at.
            boolean large = content.count() > MOST_PIXELS * content.samples();
            for (List<Trace> group : large ? traces.stream().map(List::of).toList() : List.of(traces)) {
                int start = large ? group.get(0).texel - group.get(0).texel % content.samples() : 0;
                int end = large ? Math.min(start + 1, content.count()) : content.count();
                for (int first = start; first < end; first += content.samples()) {
                    boolean converts = show(content, first, format, shown);
                    for (Trace trace : group) {
                        if ((converts && shown.accepts(0, trace.right, 0))
                                || (bitwise && holds(content, first, trace.right, 0))) {
                            trace.wanted.add(Origin.of(i, sources.get(i).place(), content, first));
                        }
                        if ((converts && shown.accepts(0, seen, trace.at))
                                || (bitwise && holds(content, first, seen, trace.at))) {
                            trace.found.add(Origin.of(i, sources.get(i).place(), content, first));
                        }
                    }
                }
            }
        }
    }

    /** One wrong texel, and the pixels that may be the origins of its right and of its seen value. */
    private final class Trace {
        private final int texel;
        private final int at;
        private final Format format;
        private final byte[] right;
        private final List<Origin> wanted = new ArrayList<>();
        private final List<Origin> found = new ArrayList<>();

        Trace(int texel) {
            this.texel = texel;
            at = box.address(texel);
            format = requireNonNullElse(texels.basis(texel), texels.format());
            right = middle(texel, format);
        }
    }

    private List<Trace> trace(IntStream wrong) {
        List<Trace> traces = wrong.mapToObj(Trace::new).toList();
        traces.stream()
                .filter(trace -> !isUnaddressed(trace.texel))
                .collect(groupingBy(trace -> trace.format))
                .forEach(this::follow);
        return traces;
    }

    /** A right value for the texel. */
    private byte[] middle(int texel, Format format) {
        int size = texels.format().blockSize();
        byte[] right = Arrays.copyOfRange(texels.bytes(), texel * size, (texel + 1) * size);
        for (Field field : Encoding.of(format).fields()) {
            long low = field.code(right, 0);
            long high = field.code(texels.highBytes(), texel * size);
            field.put(right, 0, (low ^ high) < field.mostNegative() ? (low + high) / 2 : low);
        }
        return right;
    }

    private static boolean holds(Texels content, int first, byte[] data, int at) {
        for (int texel = first; texel < first + content.samples(); texel++) {
            if (content.accepts(texel, data, at)) {
                return true;
            }
        }
        return false;
    }

    /** Makes {@code shown} what a read, a blit or a resolve of one pixel would give, if its numbers are known. */
    private boolean show(Texels content, int first, Format format, Texels shown) {
        boolean reinterpreted = box.view().isPresent() || content.samples() > 1;
        Format lens = box.view().isPresent() ? stored : format;
        Format as = reinterpreted
                        && !lens.isCompressed()
                        && lens.blockSize() == content.format().blockSize()
                ? lens
                : content.format();
        if (Encoding.of(as).fields().isEmpty() || !content.read(first, as, value)) {
            return false;
        }
        for (int texel = first + 1; texel < first + content.samples() && content.read(texel, as, sample); texel++) {
            value.include(sample);
        }
        shown.write(0, format, swizzled.swizzle(value, components));
        return shown.basis(0) != Format.UNDEFINED;
    }
}
