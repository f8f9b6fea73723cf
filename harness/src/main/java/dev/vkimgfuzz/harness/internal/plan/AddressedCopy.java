package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.Rows;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.internal.support.Answers;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.Tiling;
import java.util.List;

/**
 * Moves every texel between a linear image's memory and a buffer, by the address formula.
 *
 * @param regions one for each subresource; tightly packed in the buffer
 * @param byBuffer whether the device does it through a buffer over that memory, and not the host through a mapping
 */
record AddressedCopy(int image, int buffer, List<BufferRegion> regions, boolean writesImage, boolean byBuffer)
        implements Command {
    private record Entry(SubresourceLayout.Which which, Rows rows, Num bufferOffset) {}

    @Override
    public void issue(Scene scene) {
        CreatedImage created = scene.images.get(image);
        Flow flow = scene.device.asker;
        for (Aspect aspect : created.image.format().aspects()) {
            Backing memory = created.memory.get(created.memory.size() == 1 ? 0 : aspect.plane());
            List<Entry> entries = regions.stream()
                    .filter(region -> region.imageSubresource().aspectMask().has(aspect))
                    .map(region -> entry(created.image, region))
                    .toList();
            flow.forEach(flow.table("subresources", entries), entry -> {
                if (scene.mapped) {
                    move(scene, created, memory, entry);
                }
            });
        }
    }

    private static Entry entry(Image image, BufferRegion region) {
        SubresourceLayers layers = region.imageSubresource();
        return new Entry(
                image.tiling() == Tiling.DRM_FORMAT_MODIFIER
                        ? SubresourceLayout.Which.ofMemoryPlane(
                                Math.max(0, layers.aspectMask().first().plane()))
                        : SubresourceLayout.Which.of(
                                new Subresource(layers.aspectMask(), layers.mipLevel(), layers.baseArrayLayer())),
                Rows.of(image, layers.aspectMask().first(), layers.mipLevel()),
                Num.of(region.bufferOffset()));
    }

    private void move(Scene scene, CreatedImage created, Backing memory, Entry entry) {
        SubresourceLayout layout = created.queries.layout(entry.which, Answers.Form.ORIGINAL);
        Rows rows = entry.rows;
        scene.mapped = scene.machine.proceeds(
                memory.address()
                        .ne(0)
                        .or(Cond.of(byBuffer))
                        .and(rows.end(layout).gt(memory.size()).not()),
                "a row lies outside the mapped memory");
        Num image = byBuffer ? memory.offset() : memory.address();
        Num start = byBuffer
                ? entry.bufferOffset
                : scene.buffers.get(buffer).address().offsetBy(entry.bufferOffset);
        scene.device.asker.repeat(Num.ZERO, scene.mapped ? rows.count() : Num.ZERO, row -> {
            Num texels = image.offsetBy(rows.start(layout, row));
            Num packed = start.offsetBy(row.times(rows.bytes()));
            copy(scene, writesImage ? texels : packed, writesImage ? packed : texels, rows.bytes());
        });
    }

    private void copy(Scene scene, Num to, Num from, Num bytes) {
        if (!byBuffer) {
            scene.machine.copy(to, from, bytes);
            return;
        }
        scene.machine.call(Struct.of("vkCmdCopyBuffer")
                .set(writesImage ? "srcBuffer" : "dstBuffer", scene.buffer(buffer))
                .set(
                        writesImage ? "dstBuffer" : "srcBuffer",
                        scene.memoryOf(image).cover())
                .set(
                        "pRegions",
                        Struct.of("VkBufferCopy")
                                .set("srcOffset", from)
                                .set("dstOffset", to)
                                .set("size", bytes)));
    }
}
