package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.List;
import java.util.function.UnaryOperator;

/** Breaks the rules of allocating, exporting, importing and binding. Each edit places an image, and mostly a twin. */
final class MemoryBreakers {
    private static final Placement PLAIN = Placement.at(0);
    private static final Placement OWN = PLAIN.withDedicated(true);
    private static final Placement IMPORTED = PLAIN.withImported(true);

    private MemoryBreakers() {}

    static void define(Table all) {
        Table t = all.whenImage(image -> image.binding() != Binding.UNBOUND);
        Table sparse = t.given(Feature.SPARSE_BINDING).with(Knob.SPARSE).whenImage(Image::isSparse);
        sparse.loneImage("a placed sparse image", (i, s) -> i.withChained(s.dice.oneIn(2) ? PLAIN : OWN));
        t.with(Knob.DISJOINT)
                .whenImage(i -> Sharing.places(i) > 1)
                .loneImage("a dedicated disjoint image", (i, s) -> i.withChained(OWN));
        pair(t, "two images in a dedicated allocation", i -> i.withChained(OWN), i -> i.withChained(PLAIN));
        for (HandleType type : List.of(HandleType.OPAQUE_FD, HandleType.DMA_BUF, HandleType.HOST_ALLOCATION)) {
            Table shared = t.given(
                    switch (type) {
                        case HOST_ALLOCATION -> Extension.EXTERNAL_MEMORY_HOST;
                        case DMA_BUF -> Extension.EXTERNAL_MEMORY_DMA_BUF;
                        default -> Extension.EXTERNAL_MEMORY_FD;
                    });
            UnaryOperator<Image> typed = i -> i.withHandleTypes(Flags.of(type));
            Table linear = type == HandleType.OPAQUE_FD ? shared : shared.with(Knob.LINEAR);
            pair(
                    shared,
                    "any image shared by " + type.label(),
                    i -> typed.apply(i).withChained(PLAIN),
                    i -> typed.apply(i).withChained(IMPORTED));
            pair(
                    linear,
                    "no handle type beside an import by " + type.label(),
                    i -> i.withChained(PLAIN),
                    i -> typed.apply(i).withChained(IMPORTED));
            pair(
                    linear.given(type != HandleType.DMA_BUF),
                    "only the import by " + type.label() + " dedicated",
                    i -> typed.apply(i).withChained(PLAIN),
                    i -> typed.apply(i).withChained(IMPORTED.withDedicated(true)));
        }
    }

    private static void pair(Table t, String name, UnaryOperator<Image> first, UnaryOperator<Image> second) {
        t.add(
                name,
                (valid, s) -> Case.of(List.of(first.apply(s.image()), second.apply(s.image())), List.of(), List.of())
                        .withDisabledFeatures(valid.disabledFeatures()));
    }
}
