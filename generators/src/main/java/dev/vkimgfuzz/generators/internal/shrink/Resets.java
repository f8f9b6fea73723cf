package dev.vkimgfuzz.generators.internal.shrink;

import static dev.vkimgfuzz.generators.internal.shrink.Selector.at;
import static dev.vkimgfuzz.generators.internal.shrink.Selector.named;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes many things to their simplest at once. A case that still fails is what costs time, so each pass offers the
 * longest run of resets first: the shrinker then accepts about one case for each condition of the fault.
 */
final class Resets {
    private static final List<UnaryOperator<Case>> ALL = all();

    private Resets() {}

    /** One pass for each reset that a run can start with. */
    static Stream<Pass> passes() {
        return IntStream.range(0, ALL.size()).mapToObj(first -> current -> runs(current, first));
    }

    private static Stream<Case> runs(Case current, int first) {
        if (ALL.get(first).apply(current).equals(current)) {
            return Stream.empty();
        }
        Refit refit = Refit.around(current);
        Deque<Case> runs = new ArrayDeque<>();
        Case last = current;
        for (UnaryOperator<Case> reset : ALL.subList(first, ALL.size())) {
            Case edited = reset.apply(last);
            Case next = edited.equals(last) ? last : refit.apply(edited);
            if (!next.equals(last) && Simplicity.ORDER.compare(next, last) < 0) {
                runs.push(next);
                last = next;
            } else if (runs.isEmpty()) {
                break;
            }
        }
        return runs.stream();
    }

    private static List<UnaryOperator<Case>> all() {
        List<UnaryOperator<Case>> all = new ArrayList<>();
        all.add(subject -> subject.withDisabledFeatures(List.of()));
        all.add(Resets::plainCommands);
        Stream.of(
                        named("imageless"),
                        named("clears"),
                        named("scissor", "skippedSamples"),
                        named("depthResolveMode", "stencilResolveMode"),
                        named("storeOp", "stencilStoreOp"),
                        named("stencilLoadOp"),
                        named("sharingMode", "queueFamilyIndices"),
                        named("initialLayout"),
                        named("viewFormats"),
                        named("stencilUsage"),
                        named("handleTypes").or(at("images", "externalFormat")),
                        named("binding"),
                        named("content"),
                        named("chain"),
                        named("flags", "decodeMode", "minLod").in("views"),
                        named("r", "g", "b", "a"),
                        at("views", "usage"),
                        named("slices"),
                        named("bufferSize"),
                        named("bufferOffset"),
                        named("bufferRowLength"),
                        named("bufferImageHeight"),
                        named("filter"),
                        named("value"),
                        named("viewMask"),
                        named("draw"),
                        named("loadOp"),
                        Selector.MIRRORS,
                        named("tiling"),
                        named("samples"))
                .forEach(selector -> all.add(simplest(selector)));
        all.add(subject -> Usages.replace(subject, image -> Usages.TRANSFERS));
        all.add(subject -> FormatPasses.everywhere(subject, Format.R8G8B8A8_UNORM));
        all.add(Shapes::flattened);
        for (ImageFlag flag : ImageFlag.values()) {
            all.add(Refit.images(image -> image.withFlags(image.flags().without(flag))));
        }
        all.add(simplest(named("viewType")));
        all.add(Shapes::withoutRemaining);
        axis(all, Selector.BASE_MIPS, named("levelCount"), Tighten::levels, named("mipLevels"));
        axis(
                all,
                Selector.BASE_LAYERS,
                Selector.LAYER_COUNTS,
                Tighten::slices,
                named("arrayLayers", "depth").in("images"));
        axis(
                all,
                named("y"),
                named("height").in("steps"),
                Tighten::height,
                named("height").in("images"));
        axis(
                all,
                named("x"),
                named("width").in("steps"),
                Tighten::width,
                named("width").in("images"));
        all.add(subject -> Usages.replace(subject, image -> Usages.NONE));
        return List.copyOf(all);
    }

    /** Each number first to its least, then to one more, which keeps "not the first" and "several". */
    private static void axis(
            List<UnaryOperator<Case>> all,
            Selector bases,
            Selector counts,
            UnaryOperator<Case> tighten,
            Selector totals) {
        all.addAll(List.of(cap(bases, 0), cap(bases, 1), cap(counts, 1), cap(counts, 2), tighten, cap(totals, 2)));
    }

    private static UnaryOperator<Case> cap(Selector selector, long limit) {
        return subject -> Tree.rewrite(subject, selector, field -> Values.capped(field, limit));
    }

    private static UnaryOperator<Case> simplest(Selector selector) {
        return subject -> Tree.rewrite(
                subject,
                selector,
                field -> Values.simpler(field)
                        .<Object>map(value -> value)
                        .findFirst()
                        .orElse(field.value()));
    }

    private static Case plainCommands(Case subject) {
        Case plain = Tree.rewrite(subject, field -> field.value() instanceof Op op ? plain(op) : field.value());
        return plain.equals(subject)
                ? subject
                : Usages.replace(
                        plain,
                        image -> image.has(Usage.HOST_TRANSFER) ? image.usage().with(Usages.TRANSFERS) : image.usage());
    }

    private static Op plain(Op op) {
        return switch (op) {
            case SAMPLE, LOAD -> Op.FETCH;
            case IMAGE_SIZE -> Op.TEXTURE_SIZE;
            case DYNAMIC_RENDERING -> Op.RENDER_PASS;
            default -> op.original();
        };
    }
}
