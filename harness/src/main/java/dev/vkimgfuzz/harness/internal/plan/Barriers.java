package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.sync.Access;
import dev.vkimgfuzz.oracles.internal.sync.Layouts;
import dev.vkimgfuzz.oracles.internal.sync.SubresourceMap;
import dev.vkimgfuzz.oracles.internal.sync.Subresources;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.SharingMode;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Synchronization;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Tracks the layout of each subresource as a plan is written, and makes the barrier that the next command needs. */
final class Barriers {
    /** The images that commands touch. */
    final Set<Integer> used = new TreeSet<>();

    private final List<Image> images;
    private final SubresourceMap<Layout> layouts = new SubresourceMap<>();
    private final SubresourceMap<Layout> wanted = new SubresourceMap<>();
    private final List<Wish> wishes = new ArrayList<>(2);
    private final Hazards hazards = new Hazards();

    /** Whether any barrier of the plan may be exact, so that accesses are worth following. */
    private final boolean follows;

    /** Without a usage, the access is unknown. */
    private record Wish(Subresources where, Optional<Usage> usage) {}

    /** {@code images} may still grow. */
    Barriers(List<Image> images, boolean follows) {
        this.images = images;
        this.follows = follows;
    }

    /** Notes that commands touch {@code image}. */
    void use(int image) {
        if (used.add(image)) {
            layouts.put(all(image), images.get(image).initialLayout());
            hazards.forget(all(image));
        }
    }

    /** Has the next command find these subresources in {@code layout}. */
    void want(Subresources where, Layout layout, Optional<Usage> usage) {
        use(where.image());
        wanted.put(where, layout);
        wishes.add(new Wish(where, usage));
    }

    /** Whether a layout must change before the next command. */
    boolean isChanging() {
        return wanted.entries().stream().anyMatch(entry -> changes(entry.where()));
    }

    /** The full barrier before something that the device does not do. */
    Command full() {
        Command barrier = new Barrier(transitions(where -> false));
        if (follows) {
            wishes.forEach(wish -> hazards.forget(widened(wish.where)));
        }
        settle();
        return barrier;
    }

    /** The barrier before the command of {@code step}, if it needs one. */
    Optional<Command> before(Step step, Synchronization how) {
        if (!follows) {
            return Optional.of(full());
        }
        List<Hazards.Need> needs = wishes.stream()
                .map(wish -> new Hazards.Need(
                        widened(wish.where),
                        wish.usage.map(usage -> Access.toOrder(step, usage)).orElse(Dependency.ANY)))
                .toList();
        Optional<Command> barrier =
                how == Synchronization.FULL ? Optional.of(full()) : exact(needs, how == Synchronization.EXACT_2);
        hazards.accessed(needs);
        settle();
        return barrier;
    }

    private Optional<Command> exact(List<Hazards.Need> needs, boolean second) {
        List<Hazards.Need> unsafe = needs.stream()
                .filter(need -> changes(need.where()) || !hazards.isSafe(need))
                .toList();
        if (unsafe.isEmpty()) {
            return Optional.empty();
        }
        Set<Access> before = EnumSet.noneOf(Access.class);
        Set<Access> after = EnumSet.noneOf(Access.class);
        unsafe.forEach(need -> before.addAll(hazards.before(need.where())));
        needs.forEach(need -> after.addAll(need.accesses()));
        if (before.contains(Access.ANY) || after.contains(Access.ANY)) {
            return Optional.of(full());
        }
        List<Transition> ranges = transitions(
                where -> unsafe.stream().anyMatch(need -> need.where().meets(where)));
        boolean global = wishes.stream().anyMatch(wish -> needsAllMemory(wish.where));
        return Optional.of(new Dependency(second, before, after, global, ranges, List.of()));
    }

    /** The command of a barrier step, whose second scope is {@code after}. With {@code exact}, its first is as narrow. */
    Command of(ImageBarrier step, Subresources where, boolean exact, Set<Access> after) {
        Set<Access> before = exact ? hazards.before(widened(where)) : Dependency.ANY;
        hazards.prepared(new Hazards.Need(widened(where), after));
        // Before its first use, an image's memory was poisoned through a buffer.
        boolean global = exact && (needsAllMemory(where) || before.contains(Access.ANY));
        return new Dependency(
                step.op().isVersion2(), before, after, global, List.of(ImageBarrierPlan.transition(step)), List.of());
    }

    /** Notes a transition that a step makes itself. */
    void moved(Subresources where, Layout layout) {
        layouts.put(where, layout);
    }

    /** The ranges that must change their owner when commands move to another queue. Their stages then mean nothing. */
    List<Transition> handOver() {
        used.forEach(image -> hazards.forget(all(image)));
        return layouts.entries().stream()
                .filter(entry -> Layouts.isTarget(entry.value())
                        && imageOf(entry.where()).sharingMode() == SharingMode.EXCLUSIVE)
                .map(entry -> Transition.of(entry.where(), imageOf(entry.where()), entry.value(), entry.value()))
                .toList();
    }

    /** Drops the wishes for the next command, which are met. */
    void settle() {
        wanted.entries().stream()
                .filter(entry -> changes(entry.where()))
                .forEach(entry -> layouts.put(entry.where(), entry.value()));
        wanted.clear();
        wishes.clear();
    }

    /** The changes of layout, and the unchanged ranges that {@code also} picks. */
    private List<Transition> transitions(Predicate<Subresources> also) {
        List<Transition> all = new ArrayList<>(2);
        for (SubresourceMap.Entry<Layout> next : wanted.entries()) {
            for (SubresourceMap.Entry<Layout> now : layouts.within(next.where())) {
                if (now.value() != next.value() || also.test(now.where())) {
                    all.add(Transition.of(now.where(), imageOf(now.where()), now.value(), next.value()));
                }
            }
        }
        return all;
    }

    private boolean changes(Subresources where) {
        for (SubresourceMap.Entry<Layout> next : wanted.within(where)) {
            for (SubresourceMap.Entry<Layout> now : layouts.within(next.where())) {
                if (now.value() != next.value()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Aspects may share bytes, and synchronisation validation lets a partial row of blocks reach into the next layer. */
    private boolean needsAllMemory(Subresources where) {
        return !where.equals(widened(where)) || imageOf(where).format().isCompressed();
    }

    private Subresources widened(Subresources where) {
        return where.withAllAspectsOf(imageOf(where));
    }

    private Subresources all(int image) {
        return Subresources.all(image, images.get(image));
    }

    private Image imageOf(Subresources where) {
        return images.get(where.image());
    }
}
