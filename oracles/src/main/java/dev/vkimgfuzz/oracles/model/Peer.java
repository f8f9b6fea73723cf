package dev.vkimgfuzz.oracles.model;

/** What reads an image's texels from its memory and then writes new ones there, without the image. */
public enum Peer {
    NONE,
    /** The host, at the addresses that the layout of a linear image gives. */
    HOST,
    /** A buffer that is bound to the same place, at those addresses. */
    BUFFER,
    /** An identical image on a second logical device, which imports the memory. */
    SECOND_DEVICE
}
