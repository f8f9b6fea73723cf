package dev.vkimgfuzz.oracles.internal.formula;

import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;

/** A list whose length and indices may be formulas. */
public record Listing<T>(Num count, Function<Num, T> entries) {
    public static <T> Listing<T> of(List<T> list) {
        return new Listing<>(Num.of(list.size()), index -> list.get((int) index.value()));
    }

    /** If the count is known, the entries are read at once, so that their memory may be used again. */
    public static <T> Listing<T> read(Num count, Function<Num, T> entries) {
        Listing<T> lazy = new Listing<>(count, entries);
        return count.isKnown() ? of(lazy.list()) : lazy;
    }

    public T at(Num index) {
        return entries.apply(index);
    }

    public Cond isEmpty() {
        return count.eq(0);
    }

    /** The count must be known. */
    public List<T> list() {
        return LongStream.range(0, count.value()).mapToObj(i -> at(Num.of(i))).toList();
    }

    @Override
    public String toString() {
        return count.isKnown() ? list().toString() : count + " entries";
    }
}
