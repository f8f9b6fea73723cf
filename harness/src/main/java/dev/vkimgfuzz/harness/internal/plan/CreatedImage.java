package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.MemoryTypes;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.ExplicitLayout;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Tiling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An image of a running case, and its memory. */
final class CreatedImage {
    /** The call that creates an image, and the explicit plane layouts that it passes, if any. */
    record Creation(Struct call, List<SubresourceLayout> planes) {}

    final Image image;
    final Creation creation;
    final Num handle;
    final ImageQueries queries;

    /** One for each plane of a disjoint image, any number for a sparse one, otherwise one in all; none until it is bound. */
    final List<Backing> memory = new ArrayList<>(1);

    private final Machine machine;
    private final DeviceFacts device;
    private ImageQueries.@Nullable Needs needs;

    private CreatedImage(Machine machine, DeviceFacts device, Image image, Creation creation, Num handle) {
        this.machine = machine;
        this.device = device;
        this.image = image;
        this.creation = creation;
        this.handle = handle;
        queries = new ImageQueries(device.asker, image, handle);
    }

    /** Empty if the driver refuses an explicit layout with the error that it may, or has no proper modifier for it. */
    static Optional<CreatedImage> of(Machine machine, DeviceFacts device, Image image) {
        Creation listed = new Creation(ImageQueries.creation(CreateInfos.image(image)), List.of());
        Optional<ExplicitLayout> choice = image.explicitLayout().filter(any -> MemoryObject.hasPlainPlanes(image));
        Num handle = machine.create(choice.isEmpty() ? "image" : "listed", listed.call());
        if (choice.isEmpty()) {
            return Optional.of(new CreatedImage(machine, device, image, listed, handle));
        }
        ImageQueries queries = new ImageQueries(device.asker, image, handle);
        Num modifier = queries.modifier();
        if (!isListed(machine, image, modifier)) {
            return Optional.empty();
        }
        Creation explicit = ExplicitImages.of(queries, modifier, device, choice.get());
        return machine.createUnless(
                        "image",
                        explicit.call(),
                        Registry.constant("VK_ERROR_INVALID_DRM_FORMAT_MODIFIER_PLANE_LAYOUT_EXT"))
                .map(own -> new CreatedImage(machine, device, image, explicit, own));
    }

    /** With a modifier that is not on its list, the calls that follow would be invalid. */
    static boolean isListed(Machine machine, Image image, Num modifier) {
        return machine.proceeds(
                image.drmFormatModifiers().stream().map(modifier::eq).reduce(Cond.FALSE, Cond::or),
                "the driver chose a modifier that is not on the list");
    }

    /** An identical image on another device. */
    CreatedImage again(Machine other, DeviceFacts its) {
        return new CreatedImage(other, its, image, creation, other.create("twin", creation.call()));
    }

    ImageQueries.Needs needs() {
        if (needs == null) {
            needs = queries.needs(device.profile);
        }
        return needs;
    }

    /** Whether the image is known to need more than so many bytes in one piece. */
    boolean exceeds(long bytes) {
        for (Requirements plane : needs().planes()) {
            if (plane.size().gt(bytes).isTrue()) {
                return true;
            }
        }
        return false;
    }

    /** Only an image that commands will have {@code accessed} gets memory of its own. A linear one is mapped if it can be. */
    void bind(boolean accessed) {
        boolean linear = image.tiling() == Tiling.LINEAR;
        boolean odd = image.binding() == Binding.MINIMALLY_ALIGNED;
        if (Requirements.arePerPlane(image) || Backing.mayBeDedicated(image)) {
            memory.addAll(bind(linear, odd, accessed));
        } else {
            memory.add(machine.bindImage(
                    handle, linear, odd, () -> bind(linear, odd, accessed).get(0)));
        }
    }

    private List<Backing> bind(boolean linear, boolean odd, boolean accessed) {
        MemoryTypes types = device.types;
        Num allowed = image.has(ImageFlag.PROTECTED) ? types.secure() : types.ordinary();
        Cond dedicated = needs().isDedicated();
        List<Backing> taken = new ArrayList<>(1);
        for (Requirements plane : needs().planes()) {
            taken.add(machine.allocate(new MemoryRequest(
                    plane,
                    allowed,
                    dedicated.not().and(linear).choose(types.mappable(), types.deviceLocal()),
                    dedicated.choose(handle, Num.ZERO),
                    linear,
                    odd,
                    accessed)));
        }
        bindParts(taken);
        return taken;
    }

    /** Binds it to one backing for each of its parts. */
    void bindTo(List<Backing> parts) {
        bindParts(parts);
        memory.addAll(parts);
    }

    private void bindParts(List<Backing> taken) {
        List<Aspect> aspects = needs().aspects();
        if (aspects.isEmpty() && image.placement().isEmpty()) {
            machine.call(binding("vkBindImageMemory", taken.get(0)));
        } else if (aspects.isEmpty()) {
            // The rules of a placement are numbered for this form, which any image can take.
            machine.call(
                    Struct.of("vkBindImageMemory2").set("pBindInfos", binding("VkBindImageMemoryInfo", taken.get(0))));
        } else {
            machine.call(Struct.of("vkBindImageMemory2")
                    .setAll(
                            "pBindInfos",
                            IntStream.range(0, aspects.size())
                                    .mapToObj(i -> binding("VkBindImageMemoryInfo", taken.get(i))
                                            .chain(Struct.of("VkBindImagePlaneMemoryInfo")
                                                    .set("planeAspect", aspects.get(i))))
                                    .toList()));
        }
    }

    /** Binds an equal image to this one's memory, where that is simple. Returns whether that image can now have views. */
    boolean lendMemory(Num twin) {
        if (!isBound()
                || image.isSparse()
                || image.placement().isPresent()
                || Requirements.arePerPlane(image)
                || Backing.mayBeDedicated(image)) {
            return image.isSparse();
        }
        machine.call(binding("vkBindImageMemory", memory.get(0)).set("image", twin));
        return true;
    }

    private Struct binding(String type, Backing backing) {
        return Struct.of(type)
                .set("image", handle)
                .set("memory", backing.memory())
                .set("memoryOffset", backing.offset());
    }

    boolean isBound() {
        return !memory.isEmpty();
    }
}
