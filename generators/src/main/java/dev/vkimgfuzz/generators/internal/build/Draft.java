package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.ArrayList;
import java.util.List;

/** A case in the making, and the sources of its decisions. */
final class Draft {
    final Catalog catalog;

    /** For what a driver compiles code for. Nothing drawn from {@link #dice} may decide whether this is drawn from. */
    final Dice sticky;

    /** The same for the views of shaders, which have more states than a run could visit at the pace of {@link #sticky}. */
    final Dice halfSticky;

    final Dice dice;
    final List<Image> images = new ArrayList<>(2);
    final List<View> views = new ArrayList<>(4);
    final List<Step> steps = new ArrayList<>(3);

    /** A draft that shares no decision with others. */
    Draft(Catalog catalog, Dice dice) {
        this(catalog, dice, dice, dice);
    }

    Draft(Catalog catalog, Dice sticky, Dice halfSticky, Dice dice) {
        this.catalog = catalog;
        this.sticky = catalog.steer(sticky);
        this.halfSticky = catalog.steer(halfSticky);
        this.dice = catalog.steer(dice);
    }

    int add(Image image) {
        images.add(image);
        return images.size() - 1;
    }

    int add(View view) {
        views.add(view);
        return views.size() - 1;
    }

    /** {@code count}, or at times REMAINING where that means the same. */
    long orRemaining(long base, long count, long total) {
        return dice.maybe(Knob.REMAINING, 50) && base + count == total ? Uint32.REMAINING : count;
    }

    Case toCase() {
        return new Case(images, views, steps, catalog.disabled, List.of());
    }

    boolean isValid() {
        return Validity.judge(toCase(), catalog.profile).verdict() == Verdict.VALID;
    }
}
