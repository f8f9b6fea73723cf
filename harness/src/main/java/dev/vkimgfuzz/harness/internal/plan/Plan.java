package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.View;
import java.util.List;
import java.util.Set;

/**
 * What to do on a device for one case.
 *
 * @param images those of the case, then helpers; likewise {@code views}
 * @param used the images that commands touch. Each needs memory of its own, poisoned and between guards
 * @param state the model after the last step, which explains wrong texels
 */
public record Plan(
        List<Image> images,
        List<View> views,
        List<HostBuffer> buffers,
        List<Command> commands,
        Set<Integer> used,
        ImageState state) {}
