package dev.vkimgfuzz.corpus.internal.run;

/**
 * A device that was tested.
 *
 * @param selector what follows {@code --driver} to choose it; empty if the environment chose it
 */
public record Target(String selector, String device, String driver, String vulkan) {
    public String label() {
        return device + ", " + driver;
    }
}
