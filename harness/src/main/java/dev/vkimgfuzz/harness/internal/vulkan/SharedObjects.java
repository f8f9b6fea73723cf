package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.vulkan.VK10.vkResetDescriptorPool;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.calls.Type;
import dev.vkimgfuzz.harness.internal.plan.Descriptors;
import dev.vkimgfuzz.harness.internal.plan.Pipelines;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.lwjgl.vulkan.VkDevice;

/** The objects that cases share. Pipelines and render passes are among them because a driver compiles code for each. */
final class SharedObjects implements AutoCloseable {
    private static final String CREATE_DRAW = "vkCreateGraphicsPipelines";
    private static final int MOST_KEPT = 768;
    private static final int SETS_PER_POOL = 128;

    /** Nothing that is kept refers to these, so the oldest can go. */
    private static final Set<String> DISPENSABLE = Set.of("VkPipeline", "VkRenderPass");

    private record Shared(Type creator, Num handle) {}

    private final VkDevice device;
    private final Caller caller;

    /** For each name in order of use, the oldest first. */
    private final Map<String, Map<Object, Shared>> objects = new LinkedHashMap<>();

    private final List<Num> pools = new ArrayList<>();
    private int sets;

    SharedObjects(VkDevice device, Caller caller) {
        this.device = device;
        this.caller = caller;
    }

    Num get(String name, Object key, Supplier<Struct> creation) {
        Map<Object, Shared> kept = objects.computeIfAbsent(name, unused -> new LinkedHashMap<>(16, 0.75f, true));
        Shared shared = kept.get(key);
        if (shared == null) {
            Struct call = creation.get();
            if (call.type().name().equals(CREATE_DRAW)) {
                // Draws are many for each shader, and are made again for each case that runs alone.
                call.set("pipelineCache", get("cache", Pipelines.cacheFor(key), Pipelines::cache));
            }
            shared = new Shared(call.type(), Num.of(caller.create(call)));
            kept.put(key, shared);
        }
        return shared.handle;
    }

    /** A pool with room for one more set, which is valid until {@link #recycle}. */
    Num descriptorPool() {
        if (sets == pools.size() * SETS_PER_POOL) {
            pools.add(get("pool", pools.size(), () -> Descriptors.pool(SETS_PER_POOL)));
        }
        return pools.get(sets++ / SETS_PER_POOL);
    }

    /** Destroys the graphics pipelines. Nothing may be recorded. */
    void forgetDraws() {
        objects.values().forEach(kept -> destroy(kept, one -> one.creator.name().equals(CREATE_DRAW)));
    }

    /** Frees the descriptor sets, and destroys what was not used for longest. Nothing may be recorded. */
    void recycle() {
        for (int i = 0; i * SETS_PER_POOL < sets; i++) {
            vkResetDescriptorPool(device, pools.get(i).value(), 0);
        }
        sets = 0;
        for (Map<Object, Shared> kept : objects.values()) {
            if (kept.size() > MOST_KEPT) {
                destroy(
                        kept,
                        one -> kept.size() > MOST_KEPT
                                && DISPENSABLE.contains(one.creator.last().type()));
            }
        }
    }

    private void destroy(Map<Object, Shared> kept, Predicate<Shared> unwanted) {
        for (Iterator<Shared> all = kept.values().iterator(); all.hasNext(); ) {
            Shared one = all.next();
            if (unwanted.test(one)) {
                caller.destroy(one.creator, one.handle.value());
                all.remove();
            }
        }
    }

    @Override
    public void close() {
        List<Map<Object, Shared>> newestFirst = new ArrayList<>(objects.values());
        Collections.reverse(newestFirst);
        newestFirst.forEach(kept -> destroy(kept, any -> true));
    }
}
