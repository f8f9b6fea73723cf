package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.model.Peer;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Hands memory from one image to the next as a plan is written. Between its turns an image is in the layout GENERAL, so
 * it does not matter whether a driver keeps one layout for a family or one for each member.
 */
final class Turns {
    private final Script script;
    private final Sharing sharing;
    private final List<Integer> watched;
    private final Set<Integer> stepped;

    /** For each family that has content, under its first image, the member that used the memory last. */
    private final Map<Integer, Integer> holders = new HashMap<>();

    /** The images that were read back since their family got its content. */
    private final Set<Integer> read = new HashSet<>();

    /** {@code watched} are the placed images that the plan fills and reads. */
    Turns(Script script, Sharing sharing, List<Integer> watched, Set<Integer> stepped) {
        this.script = script;
        this.sharing = sharing;
        this.watched = watched;
        this.stepped = stepped;
    }

    /** Gives each family its content. Of rivals, the first then has the memory. */
    void fill() {
        for (int i = watched.size() - 1; i >= 0; i--) {
            occupy(watched.get(i));
        }
    }

    /** Reads every image back, and has its peer take a turn. {@code byAddress} allows the peers that go by a layout. */
    void readBack(boolean byAddress) {
        for (int image : watched) {
            turnTo(image);
            if (sharing.isExternal(image) && family(image).size() == 1) {
                handOver(image, image);
            }
            readOnce(image);
        }
        for (int image : watched) {
            Peer peer = MemoryObject.placementOf(script.images.get(image)).peer();
            if (peer == Peer.SECOND_DEVICE || (peer != Peer.NONE && byAddress)) {
                turnTo(image);
                Contents.meetPeer(script, image, peer);
            }
        }
    }

    /** Lets the next commands use {@code image}, which need not have a placement. */
    void turnTo(int image) {
        if (watched.contains(image)) {
            occupy(image);
            int holder = Objects.requireNonNull(holders.put(head(image), image));
            if (holder != image) {
                handOver(holder, image);
            }
        }
    }

    private void occupy(int image) {
        if (holders.containsKey(head(image))) {
            return;
        }
        sharing.rivalsOf(image).forEach(this::evict);
        List<Integer> members = family(image);
        // What a step finds should have come through another image.
        int first = members.stream()
                .min(Comparator.comparing((Integer one) -> -Sharing.places(script.images.get(one)))
                        .thenComparing(stepped::contains)
                        .thenComparing(Comparator.reverseOrder()))
                .orElseThrow();
        script.heading(Machine.Part.TURN, first);
        if (sharing.isAliased(image)) {
            members.stream()
                    .filter(member -> member != first && needsOwnStart(member))
                    .forEach(script::begin);
            script.begin(first);
        }
        holders.put(head(image), first);
        members.forEach(script.state::forget);
        members.forEach(read::remove);
        Contents.fill(script, first);
        for (int member : members) {
            if (sharing.isOverPlane(member) && !stepped.contains(member)) {
                turnTo(member);
                Contents.fill(script, member);
            }
        }
        members.forEach(script.state::settle);
    }

    /** In external memory an image gets its layout with its ownership. The validation layer misses that in host copies. */
    private boolean needsOwnStart(int image) {
        return !sharing.isExternal(image) || script.images.get(image).has(Usage.HOST_TRANSFER);
    }

    /** Reads a family back before a rival takes its memory. */
    private void evict(int image) {
        if (holders.containsKey(head(image))) {
            for (int member : family(image)) {
                if (!read.contains(member)) {
                    turnTo(member);
                    script.heading(Machine.Part.READ_BACK, 0);
                    readOnce(member);
                }
            }
            holders.remove(head(image));
        }
    }

    private void readOnce(int image) {
        if (read.add(image)) {
            Contents.readBack(script, image);
        }
    }

    private void handOver(int from, int to) {
        script.heading(Machine.Part.TURN, to);
        if (sharing.isExternal(to)) {
            script.release(from);
            script.acquire(to);
        } else {
            script.rest(from);
            script.rest(to);
        }
    }

    private int head(int image) {
        return sharing.familyOf(image).get(0);
    }

    private List<Integer> family(int image) {
        return sharing.familyOf(image).stream().filter(watched::contains).toList();
    }
}
