package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.harness.internal.driver.Layer;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that chooses the validation layer. */
final class LayerOption {
    @Option(
            names = "--layer",
            paramLabel = "MANIFEST",
            description =
                    "The validation layer's manifest, library or folder; none for no layer. Default: an installed one.")
    private @Nullable String layer;

    Layer.Search search() {
        return layer == null
                ? Layer.find()
                : layer.equals("none")
                        ? new Layer.Search(Optional.empty(), "--layer none was given")
                        : new Layer.Search(Optional.of(Layer.at(Path.of(layer))), "");
    }
}
