package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.generators.internal.shrink.Tree.Field;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Swizzle;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Passes that know nothing about a field but its type. */
final class FieldPasses {
    private FieldPasses() {}

    /** One field at a time takes a simpler value. */
    static Pass each(Selector selector) {
        return current -> Tree.fields(current, selector).stream()
                .flatMap(field -> Values.simpler(field).map(value -> Tree.set(current, field, value)));
    }

    /** The fields come down together, for those that have to stay equal. */
    static Pass together(Selector selector) {
        return current -> {
            List<Field> fields = Tree.fields(current, selector).stream()
                    .filter(field -> Values.weight(field) > 0 && !field.value().equals(Uint32.REMAINING))
                    .toList();
            return fields.size() < 2
                    ? Stream.empty()
                    : fields.stream().max(Comparator.comparingLong(Values::weight)).stream()
                            .flatMap(Values::simpler)
                            .map(limit -> Tree.rewrite(current, selector, field -> Values.capped(field, limit)));
        };
    }

    /** The edits of {@code pass}, each also with the images cut down to what is then used. */
    static Pass tightened(Pass pass) {
        return current -> pass.candidates(current).flatMap(edit -> Stream.of(Tighten.all(edit), edit));
    }

    /** Two fields of one path change values, as between two images or two regions. */
    static Stream<Case> exchanged(Case current) {
        Map<String, List<Field>> byPath = Tree.fields(current).stream()
                .filter(field -> field.value() instanceof Number
                        || field.value() instanceof Boolean
                        || field.value() instanceof Flags<?>
                        || (field.value() instanceof Enum<?> && !(field.value() instanceof Op)))
                .collect(Collectors.groupingBy(
                        field -> field.path().replace("dst", "src"), LinkedHashMap::new, Collectors.toList()));
        return byPath.values().stream()
                .filter(pair -> pair.size() == 2)
                .map(pair -> Tree.set(
                        Tree.set(current, pair.get(0), pair.get(1).value()),
                        pair.get(1),
                        pair.get(0).value()));
    }

    /** A swizzle moves to an earlier channel. */
    static Stream<Case> oneSwizzle(Case current) {
        return Pass.each(current.views(), i -> {
            View view = current.views().get(i);
            Components none = Components.IDENTITY;
            return view.components().equals(none)
                    ? Stream.empty()
                    : Stream.of(Swizzle.values())
                            .flatMap(swizzle -> Stream.of(
                                    none.withR(swizzle), none.withG(swizzle), none.withB(swizzle), none.withA(swizzle)))
                            .map(components -> current.withView(i, view.withComponents(components)));
        });
    }

    /** The usage that is needed, with each choice of what a check may need besides. */
    static Stream<Case> leastUsage(Case current) {
        return Stream.of(Usages.NONE, Flags.of(Usage.TRANSFER_SRC), Flags.of(Usage.TRANSFER_DST), Usages.TRANSFERS)
                .map(extra -> Usages.replace(current, image -> extra));
    }
}
