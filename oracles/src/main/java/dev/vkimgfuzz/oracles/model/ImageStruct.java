package dev.vkimgfuzz.oracles.model;

/**
 * A member of {@link Image#chain}: a struct that extends VkImageCreateInfo, or a choice about the image's memory. A case
 * file holds it beside the image's other fields, under the name of its type with a small first letter.
 */
public sealed interface ImageStruct permits Compression, Placement, ExplicitLayout, SparseMemory {
    /** Calls the method of {@code visitor} for this type of struct. */
    <R> R accept(Visitor<R> visitor);

    /** One method for each type of struct. It gains a method with each new type, so the compiler names its users. */
    interface Visitor<R> {
        R compression(Compression compression);

        R placement(Placement placement);

        R explicitLayout(ExplicitLayout layout);

        R sparseMemory(SparseMemory memory);
    }
}
