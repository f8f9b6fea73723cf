package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Op;
import java.util.List;

/**
 * A transfer command, and the names under which the specification lists its rules. The forms of one command share the
 * ends of their VUIDs, such as {@code srcImage-01995}, so a rule is written once with that end.
 *
 * @param owner the command itself or, for the later forms, its info struct
 * @param region the struct of one region
 */
public record Command(Op op, String owner, String region) {
    public static final List<Command> ALL = List.of(
            new Command(Op.COPY_BUFFER_TO_IMAGE, "vkCmdCopyBufferToImage", "VkBufferImageCopy"),
            new Command(Op.COPY_BUFFER_TO_IMAGE_2, "VkCopyBufferToImageInfo2", "VkBufferImageCopy2"),
            new Command(Op.HOST_COPY_MEMORY_TO_IMAGE, "VkCopyMemoryToImageInfo", "VkMemoryToImageCopy"),
            new Command(Op.COPY_IMAGE_TO_BUFFER, "vkCmdCopyImageToBuffer", "VkBufferImageCopy"),
            new Command(Op.COPY_IMAGE_TO_BUFFER_2, "VkCopyImageToBufferInfo2", "VkBufferImageCopy2"),
            new Command(Op.HOST_COPY_IMAGE_TO_MEMORY, "VkCopyImageToMemoryInfo", "VkImageToMemoryCopy"),
            new Command(Op.COPY_IMAGE, "vkCmdCopyImage", "VkImageCopy"),
            new Command(Op.COPY_IMAGE_2, "VkCopyImageInfo2", "VkImageCopy2"),
            new Command(Op.HOST_COPY_IMAGE_TO_IMAGE, "VkCopyImageToImageInfo", "VkImageCopy2"),
            new Command(Op.BLIT_IMAGE, "vkCmdBlitImage", "VkImageBlit"),
            new Command(Op.BLIT_IMAGE_2, "VkBlitImageInfo2", "VkImageBlit2"),
            new Command(Op.RESOLVE_IMAGE, "vkCmdResolveImage", "VkImageResolve"),
            new Command(Op.RESOLVE_IMAGE_2, "VkResolveImageInfo2", "VkImageResolve2"));

    /** {@code op} is one of {@link #ALL}. */
    public static Command of(Op op) {
        return ALL.stream().filter(one -> one.op == op).findFirst().orElseThrow();
    }

    public String vuid(String end) {
        return "VUID-" + owner + "-" + end;
    }

    public String regionVuid(String end) {
        return "VUID-" + region + "-" + end;
    }
}
