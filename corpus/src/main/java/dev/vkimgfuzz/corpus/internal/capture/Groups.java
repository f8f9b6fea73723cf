package dev.vkimgfuzz.corpus.internal.capture;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The living images of a capture. Those that a step joins form a group, which becomes a case when the last of them is gone. */
final class Groups {
    // What a case file may hold.
    private static final int MOST_IMAGES = 64;
    private static final int MOST_ITEMS = 256;

    /** One image of the capture. */
    static final class Member {
        final Image image;
        private Group group = new Group();
        private int index;

        private Member(Image image) {
            this.image = image;
        }
    }

    /** Every frame repeats its steps, so each is kept once. */
    private static final class Group {
        private final List<Member> members = new ArrayList<>(1);
        private final Set<View> views = new LinkedHashSet<>();
        private final Set<Step> steps = new LinkedHashSet<>();
        private int living = 1;
    }

    private final Map<String, Member> byHandle = new LinkedHashMap<>();
    private final Consumer<Case> finished;
    private final Consumer<String> leftOut;

    Groups(Consumer<Case> finished, Consumer<String> leftOut) {
        this.finished = finished;
        this.leftOut = leftOut;
    }

    /** An empty {@code handle} is that of a creation that failed or never returned. */
    void create(String handle, Image image) {
        destroy(handle);
        Member member = new Member(image);
        member.group.members.add(member);
        byHandle.put(handle, member);
    }

    void destroy(String handle) {
        Member member = byHandle.remove(handle);
        if (member != null && --member.group.living == 0) {
            Group group = member.group;
            Case whole = Case.of(
                    group.members.stream().map(one -> one.image).toList(),
                    List.copyOf(group.views),
                    List.copyOf(group.steps));
            List<Step> steps = LayoutGaps.bridged(whole);
            steps.stream().skip(MOST_ITEMS).forEach(step -> leftOut.accept(beyond("step")));
            finished.accept(whole.withSteps(steps.stream().limit(MOST_ITEMS).toList()));
        }
    }

    void destroyAll() {
        List.copyOf(byHandle.keySet()).forEach(this::destroy);
    }

    Optional<Member> find(String handle) {
        return Optional.ofNullable(byHandle.get(handle));
    }

    void add(Member member, View view) {
        keep(member.group.views, view.withImage(member.index), "view");
    }

    /** The images of {@code step} are numbered as in {@code operands}. */
    void add(List<Member> operands, Step step) {
        Group first = operands.get(0).group;
        Group last = operands.get(operands.size() - 1).group;
        if (first.living == 0 || last.living == 0 || (first != last && !join(first, last))) {
            // Many textures may come from one staging image, and each such copy is still worth a case.
            List<Member> used = operands.stream().distinct().toList();
            finished.accept(Case.of(
                    used.stream().map(one -> one.image).toList(),
                    List.of(),
                    List.of(step.renumber(i -> used.indexOf(operands.get(i)), view -> view))));
        } else {
            keep(first.steps, step.renumber(i -> operands.get(i).index, view -> view), "step");
        }
    }

    private <T> void keep(Set<T> kept, T item, String noun) {
        if (kept.contains(item)) {
            leftOut.accept("a " + noun + " that repeats an earlier one");
        } else if (kept.size() == MOST_ITEMS) {
            leftOut.accept(beyond(noun));
        } else {
            kept.add(item);
        }
    }

    private static String beyond(String noun) {
        return "a " + noun + " beyond the " + MOST_ITEMS + " of its case";
    }

    private static boolean join(Group into, Group other) {
        if (into.members.size() + other.members.size() > MOST_IMAGES
                || into.views.size() + other.views.size() > MOST_ITEMS
                || into.steps.size() + other.steps.size() >= MOST_ITEMS) {
            return false;
        }
        int shift = into.members.size();
        for (Member member : other.members) {
            member.group = into;
            member.index += shift;
        }
        into.members.addAll(other.members);
        into.living += other.living;
        other.views.forEach(view -> into.views.add(view.withImage(view.image() + shift)));
        other.steps.forEach(step -> into.steps.add(step.renumber(image -> image + shift, view -> view)));
        return true;
    }
}
