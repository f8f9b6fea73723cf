package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.Optional;

/** The extension that defines a flag, for the flags that Vulkan 1.1 lacks. */
final class Origins {
    private Origins() {}

    static Optional<Extension> of(Usage usage) {
        return switch (usage) {
            case FRAGMENT_SHADING_RATE_ATTACHMENT -> Optional.of(Extension.FRAGMENT_SHADING_RATE);
            case FRAGMENT_DENSITY_MAP -> Optional.of(Extension.FRAGMENT_DENSITY_MAP);
            case HOST_TRANSFER -> Optional.of(Extension.HOST_IMAGE_COPY);
            default -> Optional.empty();
        };
    }

    static Optional<Extension> of(ImageFlag flag) {
        return switch (flag) {
            case SAMPLE_LOCATIONS_COMPATIBLE_DEPTH -> Optional.of(Extension.SAMPLE_LOCATIONS);
            case SUBSAMPLED -> Optional.of(Extension.FRAGMENT_DENSITY_MAP);
            case VIEW_2D_COMPATIBLE -> Optional.of(Extension.IMAGE_2D_VIEW_OF_3D);
            case MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED -> Optional.of(Extension.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED);
            default -> Optional.empty();
        };
    }
}
