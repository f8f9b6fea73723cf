package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Asker;
import dev.vkimgfuzz.harness.internal.calls.Output;
import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.MemoryTypes;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Peer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A memory object of a running case: its allocation, its imports, and the binding of its images. */
final class CreatedMemory {
    /** Room after the last place, so that a driver which writes too far harms nothing else. */
    private static final Num SPARE = Num.of(1 << 16);

    final MemoryObject memory;
    final Places places;
    private final Scene scene;
    private final Machine machine;
    private final Asker asker;
    private final MemoryCalls calls;

    // These are known once it is allocated.
    private Num size = Num.ZERO;
    private Num type = Num.ZERO;
    private Num handle = Num.ZERO;
    private Num address = Num.ZERO;
    private Num cover = Num.ZERO;

    /** {@code scene} has all its images. */
    CreatedMemory(MemoryObject memory, Scene scene) {
        this.memory = memory;
        this.scene = scene;
        machine = scene.machine;
        asker = scene.device.asker;
        calls = machine.memoryCalls();
        places = new Places(memory, scene);
    }

    /** Allocates at most so many bytes, and binds the images. False if the driver's answers rule that out. */
    boolean bind(long mostBytes) {
        Cond demandsOwn = memory.members().keySet().stream()
                .map(index -> scene.images.get(index).needs().isDedicated())
                .reduce(Cond.FALSE, Cond::or);
        if (!machine.proceeds(demandsOwn.and(!memory.isDedicated()).not(), "an image demands a dedicated allocation")
                || !machine.proceeds(places.end.lt(Num.of(mostBytes)), "the images need too much memory")) {
            return false;
        }
        size = asker.let("size", memory.isDedicated() ? places.end : places.end.plus(SPARE));
        if (!(memory.isOfHost() ? takeFromHost() : allocate())) {
            return false;
        }
        for (int index : memory.members().keySet()) {
            CreatedImage image = scene.images.get(index);
            Optional<Num> bound =
                    MemoryObject.placementOf(image.image).imported() ? importFor(image) : Optional.of(handle);
            if (bound.isEmpty()) {
                return false;
            }
            bind(image, bound.get());
        }
        calls.poison(address, memory.isDedicated() ? size : places.end.plus(Num.of(Backing.GUARD_BYTES)));
        return true;
    }

    private boolean allocate() {
        Num accepted = places.types;
        boolean covered = memory.hasPeer(Peer.BUFFER);
        if (covered) {
            cover = CreatedBuffer.unbound(machine, places.end);
            Requirements needs = CreatedBuffer.needs(asker, cover);
            accepted = accepted.and(needs.memoryTypeBits());
            size = size.max(needs.size());
        }
        MemoryTypes types = scene.device.types;
        if (!chooseType(
                accepted, memory.images().anyMatch(MemoryObject::isLinear) ? types.mappable() : types.deviceLocal())) {
            return false;
        }
        Struct info = info(scene.images.get(memory.owner()), memory.isDedicated());
        if (!memory.handleTypes().isEmpty()) {
            info.chain(Struct.of("VkExportMemoryAllocateInfo").set("handleTypes", memory.handleTypes()));
        }
        handle = machine.create("allocation", allocation(info));
        if (covered) {
            machine.call(Struct.of("vkBindBufferMemory").set("buffer", cover).set("memory", handle));
        }
        address = calls.map(handle, types.mappable().hasAny(Num.bit(type)));
        return true;
    }

    private boolean takeFromHost() {
        Num unit = asker.let("page", LimitQueries.hostPointerAlignment(asker));
        if (!machine.proceeds(
                unit.bitCount().eq(1).and(unit.lt(Num.of(Budget.BYTES))), "no host memory has such an alignment")) {
            return false;
        }
        Num page = unit.max(Num.of(Long.BYTES));
        size = asker.let("size", Places.roundUp(size, page));
        address = calls.hostPages(size, page);
        Output fitting = asker.declare("fitting", Struct.of("VkMemoryHostPointerPropertiesEXT"));
        Num result = asker.ask(Struct.of("vkGetMemoryHostPointerPropertiesEXT")
                .set("handleType", HandleType.HOST_ALLOCATION)
                .set("pHostPointer", address)
                .set("pMemoryHostPointerProperties", fitting.address()));
        Num mappable = scene.device.types.mappable();
        if (!chooseType(
                result.eq(0).choose(places.types.and(mappable).and(fitting.get("memoryTypeBits")), Num.ZERO),
                mappable)) {
            return false;
        }
        if (memory.images().allMatch(image -> MemoryObject.placementOf(image).imported())) {
            return true;
        }
        Optional<Num> shared = importHostPages(info(scene.images.get(memory.owner()), memory.isDedicated()));
        handle = shared.orElse(Num.ZERO);
        return shared.isPresent();
    }

    private boolean chooseType(Num accepted, Num preferred) {
        Num possible = asker.let("possible", accepted);
        if (!machine.proceeds(possible.ne(0), "no memory type suits all that lies in one memory")) {
            return false;
        }
        type = asker.let(
                "type",
                possible.hasAny(preferred)
                        .choose(possible.and(preferred), possible)
                        .lowestBit());
        return true;
    }

    /** A new import for one of its images; empty if the driver may refuse it, and does. */
    private Optional<Num> importFor(CreatedImage image) {
        return memory.isOfHost()
                ? importHostPages(
                        info(image, MemoryObject.placementOf(image.image).dedicated()))
                : Optional.of(importFile(export(), image, machine));
    }

    /** A new file descriptor for the allocation. */
    Num export() {
        return calls.exportFile(Struct.of("vkGetMemoryFdKHR")
                .set(
                        "pGetFdInfo",
                        Struct.of("VkMemoryGetFdInfoKHR")
                                .set("memory", handle)
                                .set("handleType", memory.handleTypes())));
    }

    /** Imports such a file for {@code image}, which exists on {@code importer}. */
    Num importFile(Num file, CreatedImage image, Machine importer) {
        Struct info = info(image, MemoryObject.placementOf(image.image).dedicated())
                .chain(Struct.of("VkImportMemoryFdInfoKHR")
                        .set("handleType", memory.handleTypes())
                        .set("fd", file));
        return importer.memoryCalls().importFile(file, allocation(info));
    }

    private Optional<Num> importHostPages(Struct info) {
        info.chain(Struct.of("VkImportMemoryHostPointerInfoEXT")
                .set("handleType", HandleType.HOST_ALLOCATION)
                .set("pHostPointer", address));
        return machine.createUnless(
                "imported", allocation(info), Registry.constant("VK_ERROR_INVALID_EXTERNAL_HANDLE"));
    }

    private Struct info(CreatedImage image, boolean dedicated) {
        Struct info =
                Struct.of("VkMemoryAllocateInfo").set("allocationSize", size).set("memoryTypeIndex", type);
        return dedicated ? info.chain(Struct.of("VkMemoryDedicatedAllocateInfo").set("image", image.handle)) : info;
    }

    private static Struct allocation(Struct info) {
        return Struct.of("vkAllocateMemory").set("pAllocateInfo", info);
    }

    /** Binds one of its images, or a twin of that, to its place in this allocation or an import. */
    void bind(CreatedImage image, Num allocation) {
        List<Backing> parts = new ArrayList<>();
        for (Requirements plane : image.needs().planes()) {
            parts.add(new Part(allocation, places.offsetOf(image.image, parts.size()), plane.size()));
        }
        image.bindTo(parts);
    }

    /** The buffer over all its places, if an image has that peer. */
    Num cover() {
        return cover;
    }

    /** A guard lies only after the last place, since the others have neighbours. */
    private final class Part implements Backing {
        private final Num allocation;
        private final Num offset;
        private final Num bytes;

        Part(Num allocation, Num offset, Num bytes) {
            this.allocation = allocation;
            this.offset = offset;
            this.bytes = bytes;
        }

        @Override
        public Num memory() {
            return allocation;
        }

        @Override
        public Num offset() {
            return offset;
        }

        @Override
        public Num size() {
            return bytes;
        }

        @Override
        public Num address() {
            return address.ne(0).choose(address.offsetBy(offset), Num.ZERO);
        }

        /** The whole memory got its poison when it was allocated. */
        @Override
        public void poison() {}

        @Override
        public Cond isGuardChanged(boolean after, boolean gpu) {
            return after && !memory.isDedicated()
                    ? offset.plus(bytes).eq(places.end).and(calls.isGuardChanged(address, places.end))
                    : Cond.FALSE;
        }
    }
}
