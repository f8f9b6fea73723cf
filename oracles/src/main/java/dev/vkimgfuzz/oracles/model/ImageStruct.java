package dev.vkimgfuzz.oracles.model;

/**
 * A member of {@link Image#chain}: a struct that extends VkImageCreateInfo, or a choice about the image's memory. A case
 * file holds it beside the image's other fields, under the name of its type with a small first letter.
 */
public sealed interface ImageStruct permits Compression {}
