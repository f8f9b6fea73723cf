package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The objects of a running case, numbered as in its plan, and how far its commands have come. */
final class Scene {
    final Machine machine;
    final DeviceFacts device;
    final List<CreatedImage> images = new ArrayList<>(2);
    final List<CreatedBuffer> buffers = new ArrayList<>(0);

    /** What steps bind sparse blocks to, by the numbers that they give it. */
    final Map<Long, Backing> blockMemories = new HashMap<>(0);

    private final List<CreatedMemory> memories = new ArrayList<>(0);
    private final List<Num> views = new ArrayList<>(2);

    /** False once an access to mapped memory is left out. */
    boolean mapped = true;

    private Iterator<List<Command>> stretches = Collections.emptyIterator();

    Scene(Machine machine, DeviceFacts device) {
        this.machine = machine;
        this.device = device;
    }

    /** Empty if the driver refuses its explicit layout with the error that it may. */
    Optional<CreatedImage> add(Image image) {
        Optional<CreatedImage> created = CreatedImage.of(machine, device, image);
        created.ifPresent(images::add);
        return created;
    }

    /** Gives the placed images of {@code subject}, which all exist, their memory. False if the driver's answers rule that out. */
    boolean bindPlaced(Case subject) {
        for (MemoryObject memory : Sharing.of(subject.images()).memories()) {
            machine.begin(Machine.Part.MEMORY, memory.members().firstKey());
            memories.add(new CreatedMemory(memory, this));
            if (!memories.get(memories.size() - 1).bind(Budget.bytes(subject))) {
                return false;
            }
        }
        return true;
    }

    CreatedMemory memoryOf(int image) {
        return memories.stream()
                .filter(one -> one.memory.members().containsKey(image))
                .findFirst()
                .orElseThrow();
    }

    void add(View view) {
        views.add(machine.create("view", CreateInfos.viewCreation(machine, view, image(view.image()))));
    }

    /** Adds the helpers and the buffers to the case's own images and views. */
    void complete(Plan plan) {
        machine.begin(Machine.Part.HELPERS, 0);
        plan.images
                .subList(images.size(), plan.images.size())
                .forEach(image -> add(image).orElseThrow().bind(true));
        plan.views.subList(views.size(), plan.views.size()).forEach(this::add);
        plan.buffers.forEach(buffer -> buffers.add(CreatedBuffer.of(machine, device, buffer.size())));
        stretches = plan.stretches.iterator();
    }

    /** Goes on to the next wait. True if the device must then run what was recorded, false at the end of the plan. */
    boolean advance() {
        if (stretches.hasNext()) {
            stretches.next().forEach(command -> command.issue(this));
        }
        return stretches.hasNext();
    }

    Num image(int index) {
        return images.get(index).handle;
    }

    Num view(int index) {
        return views.get(index);
    }

    Num buffer(int index) {
        return buffers.get(index).handle();
    }
}
