package dev.vkimgfuzz.corpus.internal.run;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A device that was tested.
 *
 * @param selector what follows {@code --driver} to choose it; empty if the environment chose it
 * @param chip what a kernel shim pretended to be, if that was chosen with the driver
 * @param options the other words of a command line that starts it alike
 * @param launcher what stands before a program in a shell to start it alike, if a manifest is not enough
 * @param passedOver the other devices that the selector would have taken
 */
public record Target(
        String selector,
        String device,
        String driver,
        String vulkan,
        @Omittable String chip,
        @Omittable List<String> options,
        @Omittable String launcher,
        @Omittable List<String> passedOver) {
    public Target(String selector, String device, String driver, String vulkan) {
        this(selector, device, driver, vulkan, "", List.of(), "", List.of());
    }

    /** It holds the chip, since some drivers give all of theirs one name. */
    public String label() {
        return (chip.isEmpty() ? device : device.strip() + " [" + chip + "]") + ", " + driver;
    }

    /** Whether only what the host does was judged. */
    public boolean isWithoutGpu() {
        return options.contains("--no-gpu");
    }

    /** A note, if it was taken only for being the first of several. */
    public Optional<String> ambiguity() {
        return passedOver.isEmpty()
                ? Optional.empty()
                : Optional.of("of several devices the first is taken, " + label() + "; the others: "
                        + String.join("; ", passedOver));
    }

    /** What limits a run on it, for the run's notes. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(ambiguity().stream().toList());
        if (isWithoutGpu()) {
            notes.add("no GPU: commands were recorded and submitted, but only texels that the host moved were judged");
        }
        return notes;
    }
}
