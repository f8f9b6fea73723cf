package dev.vkimgfuzz.oracles.internal.sync;

import dev.vkimgfuzz.oracles.internal.traits.NamedLayouts;
import dev.vkimgfuzz.oracles.internal.traits.StepOutline;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Subresources that a step needs in one layout.
 *
 * @param side 0 for the source or the first view's image, otherwise 1
 * @param layout the one that the step names; for a barrier, the old one
 */
public record ImageUse(Subresources where, int side, Flags<Usage> usage, Optional<Layout> layout) {
    /** The uses of a step of {@code subject}, which may be invalid. */
    public static List<ImageUse> of(Step step, Case subject, DeviceProfile device) {
        StepOutline.Kind kind = StepOutline.kindOf(step.op());
        List<ImageUse> uses = new ArrayList<>(2);
        if (kind.access() == StepOutline.Access.QUERY || step.op() == Op.BIND_SPARSE) {
            return uses;
        }
        NamedLayouts named = NamedLayouts.of(step);
        for (int position = 0; position < step.views().size(); position++) {
            View view = subject.views().get(step.views().get(position));
            Flags<Usage> usage = StepOutline.usageAt(step, position);
            Image image = subject.imageOf(view);
            Subresources where = Subresources.of(view.image(), image, view.subresourceRange(), device);
            int side = view.image() == subject.views().get(step.views().get(0)).image() ? 0 : 1;
            // An attachment has depth and stencil, whatever its view names.
            boolean both = kind.access() == StepOutline.Access.ATTACHMENT
                    && image.format().isDepthOrStencil();
            uses.add(new ImageUse(
                    both ? where.withAllAspectsOf(image) : where,
                    side,
                    both && usage.has(Usage.COLOR_ATTACHMENT) ? Flags.of(Usage.DEPTH_STENCIL_ATTACHMENT) : usage,
                    named.on(side)));
        }
        if (step.views().isEmpty()) {
            for (List<StepOutline.Part> parts : StepOutline.of(step, subject).regions()) {
                for (int side = 0; side < parts.size(); side++) {
                    StepOutline.Part part = parts.get(side);
                    uses.add(new ImageUse(
                            Subresources.of(part.image(), subject.images().get(part.image()), part.range(), device),
                            side,
                            side == 0 ? kind.source() : kind.target(),
                            named.on(side)));
                }
            }
        }
        return uses;
    }

    /** The layouts that the barrier steps before step {@code end} have set, and that no step without a named layout has changed since. */
    public static SubresourceMap<Layout> boundBefore(int end, Case subject, DeviceProfile device) {
        SubresourceMap<Layout> bound = new SubresourceMap<>();
        boolean any = false;
        for (Step step : subject.steps().subList(0, end)) {
            if (step instanceof ImageBarrier barrier) {
                if (!Layouts.areIgnored(barrier, device)) {
                    any = true;
                    bound.put(of(step, subject, device).get(0).where, barrier.newLayout());
                }
            } else if (any) {
                of(step, subject, device).stream()
                        .filter(use -> use.layout.isEmpty())
                        .forEach(use -> bound.remove(use.where));
            }
        }
        return bound;
    }
}
