package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.sync.Access;
import dev.vkimgfuzz.oracles.internal.sync.SubresourceMap;
import dev.vkimgfuzz.oracles.internal.sync.Subresources;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The last access to each subresource, from which the narrowest barrier before the next one follows. */
final class Hazards {
    /** A command's access to some subresources, with all their aspects, as those may share bytes. */
    record Need(Subresources where, Set<Access> accesses) {}

    /** With {@code barrier}, nothing has happened since a barrier step whose second scope was {@code accesses}. */
    private record Last(Set<Access> accesses, boolean barrier) {}

    private final SubresourceMap<Last> last = new SubresourceMap<>();

    /** From now on, anything may have happened to these subresources. */
    void forget(Subresources where) {
        last.put(where, new Last(Dependency.ANY, false));
    }

    /** The first scope of a barrier on {@code where}. Each barrier chains to the one before, so the last access is enough. */
    Set<Access> before(Subresources where) {
        Set<Access> all = EnumSet.noneOf(Access.class);
        last.within(where).forEach(entry -> all.addAll(entry.value().accesses));
        return all;
    }

    /** Whether the access needs no barrier: a barrier step has prepared for it, or it repeats a read. */
    boolean isSafe(Need need) {
        return last.within(need.where).stream()
                .map(SubresourceMap.Entry::value)
                .allMatch(one -> one.barrier
                        ? one.accesses.containsAll(need.accesses)
                        : one.accesses.equals(need.accesses)
                                && one.accesses.stream().noneMatch(Access::writes));
    }

    /** Notes the accesses of one command. */
    void accessed(List<Need> needs) {
        for (Need need : needs) {
            Set<Access> all = EnumSet.noneOf(Access.class);
            needs.stream().filter(other -> other.where.meets(need.where)).forEach(other -> all.addAll(other.accesses));
            last.put(need.where, new Last(all, false));
        }
    }

    /** Notes a barrier step. */
    void prepared(Need need) {
        last.put(need.where, new Last(need.accesses, true));
    }
}
