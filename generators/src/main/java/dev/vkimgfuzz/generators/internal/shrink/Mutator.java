package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.build.FurtherSteps;
import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Edits a valid case into another valid one, a field or a step at a time. */
public final class Mutator {
    private static final int MOST_EDITS = 4;
    private static final int TRIES = 8;

    private final DeviceProfile profile;
    private final FurtherSteps steps;

    public Mutator(DeviceProfile profile, Focus focus) {
        this.profile = profile;
        steps = new FurtherSteps(profile, focus);
    }

    /** Whether {@code subject} can be mutated. */
    public boolean isValid(Case subject) {
        return !subject.images().isEmpty() && Validity.judge(subject, profile).verdict() == Verdict.VALID;
    }

    /** A case a few edits from {@code origin}; at times {@code origin} itself. */
    public Case mutate(Case origin, Choices choices) {
        Case subject = origin;
        // An application's images often cannot be read back, and then no texel is judged. Some cases keep their usage.
        if (!choices.oneIn(4)) {
            subject = edited(
                    subject,
                    1,
                    one -> Refit.images(image -> image.withUsage(image.usage().with(Usages.TRANSFERS)))
                            .apply(one));
        }
        for (int edits = 1 + choices.below(MOST_EDITS); edits > 0; edits--) {
            subject = edited(subject, TRIES, one -> Refit.around(one).apply(edit(one, choices)));
        }
        return subject;
    }

    private Case edited(Case subject, int tries, UnaryOperator<Case> edit) {
        return Stream.generate(() -> edit.apply(subject))
                .limit(tries)
                .filter(next -> !next.equals(subject) && isValid(next))
                .findFirst()
                .orElse(subject);
    }

    private Case edit(Case subject, Choices choices) {
        return switch (choices.below(10)) {
            case 0, 1 -> steps.add(subject, choices);
            case 2 ->
                subject.steps().isEmpty()
                        ? subject
                        : Subcases.withoutStep(
                                subject, choices.below(subject.steps().size()));
            case 3 -> Mutations.of(subject, new Random(choices.below(Integer.MAX_VALUE)));
            case 4, 5 -> Mutations.withMovedBoxes(subject, new Random(choices.below(Integer.MAX_VALUE)));
            default -> withOneField(subject, choices);
        };
    }

    private static Case withOneField(Case subject, Choices choices) {
        Tree.Field field = choices.pick(Tree.fields(subject).stream()
                .filter(one -> one.value() instanceof Long
                        || one.value() instanceof Integer
                        || one.value() instanceof Enum<?>
                        || one.value() instanceof Flags<?>)
                .toList());
        Object value = field.value();
        if (value instanceof Long number) {
            return Tree.set(subject, field, Math.max(0, Math.min(Uint32.MAX, nudged(number, choices))));
        }
        if (value instanceof Integer number) {
            return Tree.set(subject, field, (int) nudged(number, choices));
        }
        if (value instanceof Flags<?> flags) {
            return Tree.set(subject, field, toggled(flags, choices));
        }
        List<?> others = Neighbours.alternatives(value).toList();
        return others.isEmpty() ? subject : Tree.set(subject, field, choices.pick(others));
    }

    private static long nudged(long number, Choices choices) {
        return choices.pick(List.of(number + 1, number - 1, 2 * number, number / 2, number + choices.between(2, 17)));
    }

    private static <E extends Enum<E> & VkEnum> Flags<E> toggled(Flags<E> flags, Choices choices) {
        E flag = choices.pick(List.of(flags.type().getEnumConstants()));
        return flags.has(flag) ? flags.without(flag) : flags.with(flag);
    }
}
