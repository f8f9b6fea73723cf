package dev.vkimgfuzz.oracles.internal.sync;

import java.util.ArrayList;
import java.util.List;

/** A value for some subresources of the images of a case. Its size does not depend on theirs. */
public final class SubresourceMap<T> {
    /** Subresources with one value. The entries of a map are disjoint. */
    public record Entry<T>(Subresources where, T value) {}

    private final List<Entry<T>> entries = new ArrayList<>(2);

    public void put(Subresources where, T value) {
        remove(where);
        if (!where.isEmpty()) {
            entries.add(new Entry<>(where, value));
        }
    }

    public void remove(Subresources where) {
        for (int i = entries.size() - 1; i >= 0; i--) {
            if (entries.get(i).where.meets(where)) {
                Entry<T> old = entries.remove(i);
                for (Subresources rest : old.where.without(where)) {
                    if (!rest.isEmpty()) {
                        entries.add(new Entry<>(rest, old.value));
                    }
                }
            }
        }
    }

    /** The entries, cut down to {@code where}. */
    public List<Entry<T>> within(Subresources where) {
        List<Entry<T>> found = new ArrayList<>(1);
        for (Entry<T> entry : entries) {
            if (entry.where.meets(where)) {
                found.add(new Entry<>(entry.where.and(where), entry.value));
            }
        }
        return found;
    }

    public List<Entry<T>> entries() {
        return List.copyOf(entries);
    }

    public void clear() {
        entries.clear();
    }
}
