package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Asker;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The offsets of the places of one memory object, as tight as alignment and bufferImageGranularity allow. */
final class Places {
    private static final Num ONE = Num.of(1);

    /** What is bound at a place: an image, or a plane of a disjoint one. */
    private record Tenant(Image image, Requirements needs) {}

    private final Map<Long, Num> offsets = new HashMap<>();

    /** The end of the last place. */
    final Num end;

    /** The memory types that every image accepts. */
    final Num types;

    Places(MemoryObject memory, Scene scene) {
        Asker asker = scene.device.asker;
        SortedMap<Long, List<Tenant>> places = tenants(memory, scene);
        Num granularity = Num.ZERO;
        Num next = Num.ZERO;
        Num accepted = scene.device.types.ordinary();
        List<Tenant> before = List.of();
        for (Map.Entry<Long, List<Tenant>> place : places.entrySet()) {
            Num size = Num.ZERO;
            Num alignment = ONE;
            for (Tenant tenant : place.getValue()) {
                size = size.max(tenant.needs.size());
                alignment = alignment.max(tenant.needs.alignment());
                accepted = accepted.and(tenant.needs.memoryTypeBits());
            }
            if (!before.isEmpty() && !mayShareAPage(before, place.getValue())) {
                granularity = granularity.isDefault()
                        ? LimitQueries.read(asker, Limit.BUFFER_IMAGE_GRANULARITY)
                        : granularity;
                alignment = alignment.max(granularity);
            }
            // A dedicated allocation takes its image at offset 0, and so does a dedicated import.
            boolean odd = memory.images()
                            .noneMatch(image -> MemoryObject.placementOf(image).dedicated())
                    && place.getValue().stream()
                            .anyMatch(tenant -> tenant.image.binding() == Binding.MINIMALLY_ALIGNED);
            Num offset = asker.let(
                    "offset",
                    !before.isEmpty() ? roundUp(next, asker.let("alignment", alignment)) : odd ? alignment : Num.ZERO);
            offsets.put(place.getKey(), offset);
            next = offset.plus(size);
            before = place.getValue();
        }
        end = asker.let("end", next);
        types = asker.let("types", accepted);
    }

    private static SortedMap<Long, List<Tenant>> tenants(MemoryObject memory, Scene scene) {
        SortedMap<Long, List<Tenant>> places = new TreeMap<>();
        memory.members().forEach((index, image) -> {
            long place = MemoryObject.placementOf(image).place();
            for (Requirements plane : scene.images.get(index).needs().planes()) {
                places.computeIfAbsent(place++, unused -> new ArrayList<>(2)).add(new Tenant(image, plane));
            }
        });
        return places;
    }

    /** Whether all are certain to be linear, or all not to be. */
    private static boolean mayShareAPage(List<Tenant> some, List<Tenant> others) {
        List<Image> all =
                Stream.concat(some.stream(), others.stream()).map(Tenant::image).toList();
        return all.stream().allMatch(MemoryObject::isLinear)
                || all.stream().allMatch(image -> image.tiling() == Tiling.OPTIMAL);
    }

    /** {@code unit} must not be 0. */
    static Num roundUp(Num value, Num unit) {
        return value.plus(unit.minus(ONE)).over(unit).times(unit);
    }

    /** Where a plane of a disjoint image starts, or for 0 any other image. */
    Num offsetOf(Image image, int plane) {
        return Objects.requireNonNull(
                offsets.get(MemoryObject.placementOf(image).place() + plane));
    }
}
