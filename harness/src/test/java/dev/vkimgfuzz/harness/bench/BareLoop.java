package dev.vkimgfuzz.harness.bench;

import static dev.vkimgfuzz.harness.bench.BareDevice.check;
import static org.lwjgl.system.MemoryStack.stackGet;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D_ARRAY;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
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
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkMemoryRequirements;

/** What SwiftShader can do when nothing is generated or checked. Each measurement has a process of its own. */
public final class BareLoop {
    enum Kind {
        /** Create, bind, view, destroy. */
        CREATE,
        CREATE_UNDER_LAYER
    }

    private record Parameters(VkImageCreateInfo image, VkImageViewCreateInfo view) {}

    private final MemoryStack stack = stackGet();
    private final LongBuffer handle = stack.mallocLong(1);
    private final VkMemoryRequirements requirements = VkMemoryRequirements.malloc(stack);
    private final List<Parameters> all =
            Shape.all().stream().map(this::parameters).toList();

    private final BareDevice bare;
    private final long memory;

    private BareLoop(Kind kind) {

        bare = new BareDevice(kind == Kind.CREATE_UNDER_LAYER);
        memory = bare.memory();
    }

    /** The cases a second over {@code time}, after as long a warm-up. Fails if the layer has anything to say. */
    static double rate(Kind kind, String driver, Duration time, Optional<Layer> layer) {
        Map<String, String> environment = new HashMap<>(DriverSpec.of(driver).environment());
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
        return cases * 1e9 / (System.nanoTime() - start);
    }

    private void one(Parameters parameters) {
        check(vkCreateImage(bare.device, parameters.image, null, handle));
        long image = handle.get(0);
        vkGetImageMemoryRequirements(bare.device, image, requirements);
        check(vkBindImageMemory(bare.device, image, memory, 0));
        check(vkCreateImageView(bare.device, parameters.view.image(image), null, handle));

        vkDestroyImageView(bare.device, handle.get(0), null);
        vkDestroyImage(bare.device, image, null);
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
        return new Parameters(image, view);
    }
}
