package dev.vkimgfuzz.corpus.internal.capture;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.internal.sync.ImageUse;
import dev.vkimgfuzz.oracles.internal.sync.Layouts;
import dev.vkimgfuzz.oracles.internal.sync.SubresourceMap;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.List;

/** Render passes and repeated barriers are left out, and with them their changes of layout. A barrier stands in for each. */
final class LayoutGaps {
    // Without synchronization2 more barriers bind their layout, so what suits these devices suits all.
    private static final DeviceProfile JOINT = ReferenceProfiles.minimal();
    private static final DeviceProfile SEPARATE =
            ReferenceProfiles.everything().without(List.of(Feature.SYNCHRONIZATION_2));

    private LayoutGaps() {}

    /** The steps of {@code subject}, each after the barriers that lead to the layouts which it names. */
    static List<Step> bridged(Case subject) {
        DeviceProfile device = separatesAspects(subject) ? SEPARATE : JOINT;
        SubresourceMap<Layout> bound = new SubresourceMap<>();
        List<Step> steps = new ArrayList<>();
        for (Step step : subject.steps()) {
            if (step instanceof ImageBarrier barrier && Layouts.areIgnored(barrier, device)) {
                steps.add(step);
                continue;
            }
            for (ImageUse use : ImageUse.of(step, subject, device)) {
                use.layout()
                        .ifPresentOrElse(
                                named -> steps.addAll(lead(bound, use, named, subject)),
                                () -> bound.remove(use.where()));
                if (step instanceof ImageBarrier barrier && Layouts.isTarget(barrier.newLayout())) {
                    bound.put(use.where(), barrier.newLayout());
                }
            }
            steps.add(step);
        }
        return steps;
    }

    private static List<Step> lead(SubresourceMap<Layout> bound, ImageUse use, Layout named, Case subject) {
        int index = use.where().image();
        Image image = subject.images().get(index);
        List<Step> barriers = new ArrayList<>();
        for (SubresourceMap.Entry<Layout> entry : bound.within(use.where())) {
            if (entry.value() != named && Layouts.isTarget(named)) {
                barriers.add(new ImageBarrier(
                        Op.PIPELINE_BARRIER,
                        index,
                        entry.value(),
                        named,
                        entry.where().rangeIn(image)));
                bound.put(entry.where(), named);
            }
        }
        return barriers;
    }

    /** Whether the program has separateDepthStencilLayouts, by its barriers. */
    private static boolean separatesAspects(Case subject) {
        for (Step step : subject.steps()) {
            if (step instanceof ImageBarrier barrier) {
                Format format = subject.images().get(barrier.image()).format();
                if (format.isDepthOrStencil()
                        && !barrier.subresourceRange().aspectMask().hasAll(format.aspectMask())) {
                    return true;
                }
            }
        }
        return false;
    }
}
