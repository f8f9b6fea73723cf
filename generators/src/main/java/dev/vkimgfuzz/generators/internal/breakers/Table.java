package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.regions.RegionSide;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Collects the breakers of one device. Each narrowing method gives a table that adds to the same list. */
public final class Table {
    private static final int USUAL_WEIGHT = 8;

    final DeviceProfile device;
    private final List<Breaker> breakers;
    private final List<List<Feature>> featureSets;
    private final Topic topic;
    private final long knobs;
    private final int weight;
    private final Predicate<Site> condition;

    /**
     * A table that repeats a breaker in {@code breakers} to give it more weight.
     *
     * @param featureSets a case switches off one of these as a whole, since each different list costs a logical device
     */
    Table(DeviceProfile device, List<List<Feature>> featureSets, List<Breaker> breakers, Topic topic) {
        this.device = device;
        this.breakers = breakers;
        this.featureSets = featureSets;
        this.topic = topic;
        knobs = 0;
        weight = USUAL_WEIGHT;
        condition = site -> true;
    }

    private Table(Table wider, long knobs, int weight, Predicate<Site> condition) {
        device = wider.device;
        breakers = wider.breakers;
        featureSets = wider.featureSets;
        topic = wider.topic;
        this.knobs = knobs;
        this.weight = Math.min(weight, wider.weight);
        this.condition = condition;
    }

    boolean isAbout(Op op) {
        return topic.covers(op);
    }

    /** Asks for valid cases that use these knobs. */
    Table with(Knob... wanted) {
        long mask = knobs;
        for (Knob knob : wanted) {
            mask |= knob.bit();
        }
        return new Table(this, mask, weight, condition);
    }

    Table when(Predicate<Site> applies) {
        return new Table(this, knobs, weight, condition.and(applies));
    }

    Table whenImage(Predicate<Image> applies) {
        return when(site -> applies.test(site.image()));
    }

    Table whenFormat(Predicate<Format> applies) {
        return whenImage(image -> applies.test(image.format()));
    }

    Table given(boolean possible) {
        return new Table(this, knobs, possible ? weight : 0, condition);
    }

    Table given(Extension extension) {
        return given(device.has(extension));
    }

    Table given(Feature feature) {
        return given(device.has(feature));
    }

    /** For edits that use what {@code extension} defines: without it they all break the same few rules. */
    Table rareWithout(Extension extension) {
        return new Table(this, knobs, device.has(extension) ? weight : 1, condition);
    }

    Table rareWithout(Optional<Extension> extension) {
        return extension.map(this::rareWithout).orElse(this);
    }

    void add(String name, Edit<Case> edit) {
        Edit<Case> guarded = (valid, site) -> condition.test(site) ? edit.apply(valid, site) : null;
        breakers.addAll(Collections.nCopies(weight, new Breaker(name, knobs, guarded)));
    }

    /** Edits an image, and drops the rest of the case, which would break further rules or bind a large image. */
    void loneImage(String name, Edit<Image> edit) {
        add(name, (valid, site) -> {
            Image image = edit.apply(site.image(), site);
            return image == null ? null : Case.of(image).withDisabledFeatures(valid.disabledFeatures());
        });
    }

    void image(String name, Edit<Image> edit) {
        add(name, (valid, site) -> {
            Image image = edit.apply(site.image(), site);
            return image == null ? null : valid.withImage(site.imageIndex, image);
        });
    }

    void view(String name, Edit<View> edit) {
        add(name, (valid, site) -> {
            View view = edit.apply(site.view(), site);
            return view == null ? null : valid.withView(site.viewIndex, view);
        });
    }

    <S extends Step> void step(String name, Class<S> type, Edit<S> edit) {
        add(name, (valid, site) -> {
            S step = edit.apply(type.cast(site.step()), site);
            return step == null ? null : valid.withStep(site.stepIndex, step);
        });
    }

    void side(String name, Edit<RegionSide> edit) {
        step(name, Step.class, (step, site) -> {
            RegionSide side = edit.apply(site.side(), site);
            return side == null ? null : side.putInto(step, 0, site.isSource);
        });
    }

    /** Switches off a feature that the valid case is likely to need. */
    void without(Feature feature) {
        without(feature, (valid, site) -> valid);
    }

    /** Switches off a feature that would allow what {@code edit} does. */
    void without(Feature feature, Edit<Case> edit) {
        List<List<Feature>> holding =
                featureSets.stream().filter(set -> set.contains(feature)).toList();
        given(!holding.isEmpty())
                .add(
                        "without " + feature.label(),
                        (c, s) -> edit.apply(c.withDisabledFeatures(s.dice.pick(holding)), s));
    }
}
