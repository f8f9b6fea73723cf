package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.formula.Listing;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.List;

/** Looks for the required formats of which a device has no image. */
final class MissingFormats {
    /** {@code applies} is 0 on a device without the feature that the requirement comes with. */
    private record Required(Num format, String name, Num applies) {}

    private record Option(Num format) {}

    private final Flow flow;
    private final Answers answers;
    private final List<String> missing = new ArrayList<>();

    private MissingFormats(Flow flow, Answers answers) {
        this.flow = flow;
        this.answers = answers;
    }

    /** All in one disagreement, whose signature changes when another format goes missing. */
    static void check(Judge judge, DeviceProfile profile, Answers answers) {
        MissingFormats search = new MissingFormats(judge.flow, answers);
        search.formats(profile);
        RequiredFormats.CHOICES.forEach(search::choice);
        List<String> missing = search.missing;
        if (!missing.isEmpty()) {
            judge.add(lack(String.join(", ", missing))
                    .signed(missing.get(0) + (missing.size() > 1 ? " and " + (missing.size() - 1) + " more" : "")));
        }
    }

    private void formats(DeviceProfile profile) {
        List<Required> rows = RequiredFormats.ofImages(profile).stream()
                .map(one -> new Required(
                        Num.of(one.format()),
                        one.format().label(),
                        one.holdsFor(answers).choose(Num.of(1), Num.ZERO)))
                .toList();
        flow.forEach(
                flow.table("required", rows),
                one -> flow.when(
                        one.applies.ne(0), () -> note(images(one.format).eq(0), one.name)));
    }

    /** Not 0 if the device has any optimal 2D image of {@code format}. */
    private Num images(Num format) {
        Num features = answers.features(format).optimal();
        return flow.count(
                "images",
                tick -> flow.forEach(
                        UsageNeed.of(flow, FeatureUsages.BASIC),
                        need -> flow.when(
                                need.isMetBy(features),
                                () -> flow.when(
                                        answers.image(PlainQuery.flat(format, need.usage()), Answers.Form.VERSION_2)
                                                .isSupported(),
                                        tick))));
    }

    private void choice(RequiredFormats.Choice choice) {
        Cond none = Cond.TRUE;
        for (List<Format> formats : choice.options()) {
            Listing<Option> option = flow.table(
                    "option",
                    formats.stream().map(one -> new Option(Num.of(one))).toList());
            none = none.and(flow.any(
                    "lacking",
                    option,
                    one -> answers.features(one.format)
                            .optimal()
                            .hasAll(FormatAnswer.mask(choice.wanted()))
                            .not()));
        }
        note(none, choice.name());
    }

    private void note(Cond lacks, String what) {
        if (flow.refutes(lacks, () -> lack(what))) {
            missing.add(what);
        }
    }

    private static Disagreement lack(String what) {
        return Disagreement.of(
                Claim.REQUIRED_FORMAT_MISSING,
                "the device lacks %s; the image of this case only stands in for what cannot be created",
                what);
    }
}
