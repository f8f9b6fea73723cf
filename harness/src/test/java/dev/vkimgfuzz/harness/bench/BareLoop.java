package dev.vkimgfuzz.harness.bench;

import static dev.vkimgfuzz.harness.bench.BareDevice.check;
import static org.lwjgl.system.MemoryStack.stackGet;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_HOST_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D_ARRAY;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_HOST_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBufferToImage;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImageToBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkDestroyImage;
import static org.lwjgl.vulkan.VK10.vkDestroyImageView;
import static org.lwjgl.vulkan.VK10.vkGetImageMemoryRequirements;

import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Embedded;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.harness.internal.vulkan.Instance;
import dev.vkimgfuzz.harness.internal.vulkan.Natives;
import dev.vkimgfuzz.harness.testing.Cli;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkExtent3D;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkMemoryBarrier;
import org.lwjgl.vulkan.VkMemoryRequirements;

/** What SwiftShader can do when nothing is generated or checked. Each measurement has a process of its own. */
public final class BareLoop {
    enum Kind {
        /** Create, bind, view, destroy. */
        CREATE,
        CREATE_UNDER_LAYER,
        /** The same, with an upload, a download and a submit. */
        TRANSFER
    }

    private record Parameters(
            VkImageCreateInfo image, VkImageViewCreateInfo view, VkBufferImageCopy.Buffer regions, int bytes) {}

    private final MemoryStack stack = stackGet();
    private final LongBuffer handle = stack.mallocLong(1);
    private final VkMemoryRequirements requirements = VkMemoryRequirements.malloc(stack);
    private final VkCommandBufferBeginInfo begin =
            VkCommandBufferBeginInfo.calloc(stack).sType$Default();
    private final VkImageMemoryBarrier.Buffer barrier = VkImageMemoryBarrier.calloc(1, stack)
            .sType$Default()
            .srcAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
            .dstAccessMask(VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT)
            .newLayout(VK_IMAGE_LAYOUT_GENERAL);
    private final VkMemoryBarrier.Buffer toHost = VkMemoryBarrier.calloc(1, stack)
            .sType$Default()
            .srcAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
            .dstAccessMask(VK_ACCESS_HOST_READ_BIT);
    private final List<Parameters> all =
            Shape.all().stream().map(this::parameters).toList();
    private final boolean transfers;
    private final BareDevice bare;
    private final long memory;
    private final BareDevice.HostBuffer source;
    private final BareDevice.HostBuffer destination;

    private BareLoop(Kind kind) {
        transfers = kind == Kind.TRANSFER;
        bare = new BareDevice(kind == Kind.CREATE_UNDER_LAYER);
        memory = bare.memory();
        source = bare.buffer(VK_BUFFER_USAGE_TRANSFER_SRC_BIT);
        destination = bare.buffer(VK_BUFFER_USAGE_TRANSFER_DST_BIT);
        for (Random random = new Random(1); source.bytes().hasRemaining(); ) {
            source.bytes().putLong(random.nextLong());
        }
    }

    /** The cases a second over {@code time}, after as long a warm-up. Fails if the layer has anything to say. */
    static double rate(Kind kind, Duration time, Optional<Layer> layer) {
        Map<String, String> environment =
                new HashMap<>(DriverSpec.of(DriverSpec.SWIFTSHADER).environment());
        environment.put("VK_LOADER_LAYERS_DISABLE", "~implicit~");
        layer.ifPresent(
                found -> environment.put("VK_LAYER_PATH", found.manifest().toString()));
        Cli.Ended ended = Cli.exec(
                environment,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:+UseSerialGC",
                "-Dorg.lwjgl.util.NoChecks=true",
                "-cp",
                System.getProperty("java.class.path"),
                BareLoop.class.getName(),
                kind,
                time.toNanos());
        return Double.parseDouble(ended.expect(0).out());
    }

    public static void main(String[] arguments) {
        Natives.load();
        Instance.load(Embedded.loader());
        BareLoop loop = new BareLoop(Kind.valueOf(arguments[0]));
        long nanos = Long.parseLong(arguments[1]);
        loop.run(nanos);
        System.out.println(loop.run(nanos));
    }

    private double run(long nanos) {
        long start = System.nanoTime();
        long cases = 0;
        do {
            all.forEach(this::one);
            cases += all.size();
        } while (System.nanoTime() - start < nanos);
        double rate = cases * 1e9 / (System.nanoTime() - start);
        int bytes = all.get(all.size() - 1).bytes;
        if (transfers
                && !source.bytes().slice(0, bytes).equals(destination.bytes().slice(0, bytes))) {
            throw new IllegalStateException("the download differs from the upload");
        }
        return rate;
    }

    private void one(Parameters parameters) {
        check(vkCreateImage(bare.device, parameters.image, null, handle));
        long image = handle.get(0);
        vkGetImageMemoryRequirements(bare.device, image, requirements);
        check(vkBindImageMemory(bare.device, image, memory, 0));
        check(vkCreateImageView(bare.device, parameters.view.image(image), null, handle));
        if (transfers) {
            transfer(image, parameters);
        }
        vkDestroyImageView(bare.device, handle.get(0), null);
        vkDestroyImage(bare.device, image, null);
    }

    private void transfer(long image, Parameters parameters) {
        int stage = VK_PIPELINE_STAGE_TRANSFER_BIT;
        barrier.image(image).subresourceRange(parameters.view.subresourceRange());
        check(vkBeginCommandBuffer(bare.commands, begin));
        vkCmdPipelineBarrier(bare.commands, stage, stage, 0, null, null, barrier.oldLayout(VK_IMAGE_LAYOUT_UNDEFINED));
        vkCmdCopyBufferToImage(bare.commands, source.handle(), image, VK_IMAGE_LAYOUT_GENERAL, parameters.regions);
        vkCmdPipelineBarrier(bare.commands, stage, stage, 0, null, null, barrier.oldLayout(VK_IMAGE_LAYOUT_GENERAL));
        vkCmdCopyImageToBuffer(bare.commands, image, VK_IMAGE_LAYOUT_GENERAL, destination.handle(), parameters.regions);
        vkCmdPipelineBarrier(bare.commands, stage, VK_PIPELINE_STAGE_HOST_BIT, 0, toHost, null, null);
        bare.submitAndWait();
    }

    private Parameters parameters(Shape shape) {
        VkImageCreateInfo image = VkImageCreateInfo.calloc(stack)
                .sType$Default()
                .imageType(VK_IMAGE_TYPE_2D)
                .format(VK_FORMAT_R8G8B8A8_UNORM)
                .extent(extent -> extent.set(shape.width(), shape.height(), 1))
                .mipLevels(shape.mips())
                .arrayLayers(shape.layers())
                .samples(VK_SAMPLE_COUNT_1_BIT)
                .usage(VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_SAMPLED_BIT);
        VkImageViewCreateInfo view = VkImageViewCreateInfo.calloc(stack)
                .sType$Default()
                .viewType(VK_IMAGE_VIEW_TYPE_2D_ARRAY)
                .format(VK_FORMAT_R8G8B8A8_UNORM)
                .subresourceRange(range -> range.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, shape.mips(), 0, shape.layers()));
        VkBufferImageCopy.Buffer regions = VkBufferImageCopy.calloc(shape.mips(), stack);
        int bytes = 0;
        for (int mip = 0; mip < shape.mips(); mip++) {
            VkBufferImageCopy region = regions.get(mip).bufferOffset(bytes);
            region.imageSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, mip, 0, shape.layers());
            VkExtent3D extent =
                    region.imageExtent().set(Math.max(1, shape.width() >> mip), Math.max(1, shape.height() >> mip), 1);
            bytes += extent.width() * extent.height() * shape.layers() * Shape.TEXEL_BYTES;
        }
        return new Parameters(image, view, regions, bytes);
    }
}
