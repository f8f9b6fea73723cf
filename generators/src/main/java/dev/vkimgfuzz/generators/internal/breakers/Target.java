package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.oracles.internal.regions.RegionSide;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.View;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A kind of part of a case, so that one edit serves wherever that part stands. */
@FunctionalInterface
interface Target<T> {
    /** Adds to {@code table} a breaker that edits this part. */
    void add(Table table, String name, Edit<T> edit);

    static Target<View> view() {
        return Table::view;
    }

    static Target<RegionSide> side() {
        return Table::side;
    }

    static <S extends Step> Target<S> step(Class<S> type) {
        return (table, name, edit) -> table.step(name, type, edit);
    }

    /** The target that is one field of this one. */
    default <F> Target<F> field(Function<T, F> get, BiFunction<T, F, T> set) {
        return (table, name, edit) -> add(table, name, (whole, site) -> {
            F field = edit.apply(get.apply(whole), site);
            return field == null ? null : set.apply(whole, field);
        });
    }
}
