package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cases that use the views of one image from shaders. */
final class Accesses {
    /** Queries return little, so the ops that move texels get more weight. */
    private static final List<Op> SHADER_OPS = List.of(
            Op.FETCH,
            Op.FETCH,
            Op.FETCH,
            Op.SAMPLE,
            Op.SAMPLE,
            Op.SAMPLE,
            Op.LOAD,
            Op.LOAD,
            Op.STORE,
            Op.STORE,
            Op.TEXTURE_SIZE,
            Op.IMAGE_SIZE);

    private Accesses() {}

    static boolean shader(Draft draft) {
        Dice sticky = draft.halfSticky;
        List<Op> offered = draft.catalog.ops(Scenario.SHADER);
        Op first = sticky.find(SHADER_OPS, offered::contains);
        Sketch sketch = first == null
                ? null
                : sketch(
                        draft,
                        sticky,
                        first,
                        first.usesStorageImage() ? Purpose.STORAGE : Purpose.SAMPLED,
                        first != Op.SAMPLE && sticky.maybe(Knob.MULTISAMPLE, 18));
        if (first == null || sketch == null || !addUse(sticky, sketch, first)) {
            return false;
        }
        List<Op> ops = new ArrayList<>(List.of(first));
        // Each plane of an image has views of its own.
        int further = sketch.image().format().isMultiPlanar() ? 2 : 1;
        for (int i = 0; i < further; i++) {
            if (sticky.maybe(Knob.SEVERAL_VIEWS, 45 * further)) {
                Op next = sticky.oneIn(2) ? sticky.find(SHADER_OPS, offered::contains) : first;
                if (next != null && addUse(sticky, sketch, next)) {
                    ops.add(next);
                }
            }
        }
        int index = Transfers.addSmall(draft, sketch);
        // A further view of a kind that is already there costs the driver no new code.
        int count = ops.size()
                + (draft.dice.maybe(Knob.SEVERAL_VIEWS, ops.size() == 1 ? 40 : 15) && ops.size() < 3 ? 1 : 0);
        for (int i = 0; i < count; i++) {
            int kind = i % ops.size();
            draft.steps.add(new ShaderAccess(ops.get(kind), draft.add(Views.of(draft, index, sketch.uses.get(kind)))));
        }
        return true;
    }

    /** An image with no use yet, whose format and type suit {@code op}. */
    static @Nullable Sketch sketch(Draft draft, Dice sticky, Op op, Purpose purpose, boolean multisampled) {
        Catalog catalog = draft.catalog;
        // Any format will do if the view reinterprets it: its blocks, a plane, or by extended usage.
        Format format = catalog.pick(
                sticky,
                multisampled ? Purpose.MULTISAMPLED : sticky.maybe(Knob.OTHER_FORMAT, 30) ? Purpose.TRANSFER : purpose);
        if (format == null) {
            return null;
        }
        if (multisampled) {
            return Transfers.multisampled(catalog, sticky, format);
        }
        ImageType type = Uses.imageType(sticky, catalog, op);
        Sketch sketch = type == null ? null : Sketch.of(catalog, type, format, Usages.TRANSFER);
        return sketch != null || !catalog.imageTypes.contains(ImageType.TYPE_2D)
                ? sketch
                : Sketch.of(catalog, ImageType.TYPE_2D, format, Usages.TRANSFER);
    }

    private static boolean addUse(Dice sticky, Sketch sketch, Op op) {
        return !(op == Op.SAMPLE && sketch.image().isMultisampled())
                && Uses.add(sticky, sketch, op.usesStorageImage() ? Usage.STORAGE : Usage.SAMPLED, op) != null;
    }
}
