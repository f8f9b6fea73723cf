package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;

/** A view that a step binds or renders to. */
final class ViewUse extends Subject {
    final Step step;
    final ViewFacts facts;
    final View view;
    final Image image;
    final Format format;

    /** The path of the further attachment that names the view; empty if the step itself does. */
    private final String holder;

    ViewUse(StepFacts step, int number) {
        this(step, number, "");
    }

    ViewUse(StepFacts step, int number, String holder) {
        super(step, 0);
        this.holder = holder;
        this.step = step.step;
        facts = step.view(number);
        view = facts.view;
        image = facts.image;
        format = facts.format;
    }

    @Override
    String locate(String path) {
        return path.equals("view") || path.equals("resolveView") ? holder + path : path;
    }

    /** The width and height of the view's first mip. */
    Extent size() {
        return Aspects.suitAView(image.format(), view.aspects())
                ? view.extentIn(image, 0)
                : image.extent().mip(facts.range.baseMipLevel());
    }

    /** Adds the rule that the view in the step's field {@code path} has the usage {@code bit}. */
    static void usage(RuleSet<ViewUse> r, String vuid, String path, Usage bit) {
        r.rule(vuid, "the view has the usage " + bit.label())
                .require(u -> u.facts.has(bit))
                .otherwise(Field.through(path, "usage", u -> u.facts.usage));
    }

    static void unswizzled(RuleSet<ViewUse> r, String vuid, String path) {
        r.rule(vuid, "a storage image or an attachment has the identity swizzle")
                .require(u -> u.view.components().isIdentity())
                .otherwise(Field.through(path, "components", u -> u.view.components()));
    }
}
