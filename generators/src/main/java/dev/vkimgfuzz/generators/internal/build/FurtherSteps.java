package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.List;

/** Adds steps to the images and views of a case that was not generated. */
public final class FurtherSteps {
    private final Catalog catalog;
    private final List<Op> ops;

    public FurtherSteps(DeviceProfile profile, Focus focus) {
        catalog = new Catalog(profile, focus, List.of());
        ops = Sequences.KINDS.stream()
                .flatMap(kind -> catalog.ops(kind).stream())
                .toList();
    }

    /** {@code subject} with one more step at any place, or as it is. The step may be invalid, or need further usage. */
    public Case add(Case subject, Choices choices) {
        if (ops.isEmpty()) {
            return subject;
        }
        Dice dice = new Dice(choices, -1, 0);
        Draft draft = new Draft(catalog, dice);
        draft.images.addAll(subject.images());
        draft.views.addAll(subject.views());
        int image = dice.below(draft.images.size());
        Op op = dice.pick(ops);
        if (op == Op.CLEAR_COLOR_IMAGE && draft.images.get(image).format().isDepthOrStencil()) {
            op = Op.CLEAR_DEPTH_STENCIL_IMAGE;
        }
        if (!Sequences.needsView(op)) {
            Sequences.addTransfer(draft, op, image, dice.below(draft.images.size()));
        } else if (!draft.views.isEmpty()) {
            Sequences.addUse(draft, op, dice.below(draft.views.size()), dice.oneIn(3) ? Draw.NONE : Draw.FIRST_LAYER);
        }
        List<Step> steps = new ArrayList<>(subject.steps());
        steps.addAll((int) dice.edgy(0, steps.size()), draft.steps);
        return subject.withViews(draft.views).withSteps(steps);
    }
}
