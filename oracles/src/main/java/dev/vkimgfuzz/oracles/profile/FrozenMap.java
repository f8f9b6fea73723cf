package dev.vkimgfuzz.oracles.profile;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An unmodifiable map that is known to be one, so that the profiles derived from another share its tables. */
final class FrozenMap<E extends Enum<E>, V> extends AbstractMap<E, V> {
    private final Map<E, V> entries;

    private FrozenMap(Map<E, V> entries) {
        this.entries = entries;
    }

    static <E extends Enum<E>, V> Map<E, V> of(Map<E, V> map, Class<E> type) {
        if (map instanceof FrozenMap<E, V>) {
            return map;
        }
        Map<E, V> copy = new EnumMap<>(type);
        copy.putAll(map);
        return new FrozenMap<>(copy);
    }

    @Override
    public @Nullable V get(Object key) {
        return entries.get(key);
    }

    @Override
    public boolean containsKey(Object key) {
        return entries.containsKey(key);
    }

    @Override
    public Set<Entry<E, V>> entrySet() {
        return Collections.unmodifiableMap(entries).entrySet();
    }
}
