package dev.vkimgfuzz.generators.internal.shrink;

import static dev.vkimgfuzz.generators.internal.shrink.Selector.at;
import static dev.vkimgfuzz.generators.internal.shrink.Selector.named;

import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** All passes, in the order in which they run: those that can remove the most come first. */
final class Passes {
    private static final List<Pass> OF_ONE_CASE = ofOneCase();

    static final List<Pass> ALL = Stream.of(
                    Stream.<Pass>of(Structure::shorterHistory),
                    OF_ONE_CASE.stream(),
                    OF_ONE_CASE.stream().map(Passes::inHistory))
            .flatMap(Function.identity())
            .toList();

    private Passes() {}

    private static Pass inHistory(Pass pass) {
        return current -> Pass.each(
                current.before(),
                i -> pass.candidates(current.before().get(i)).map(earlier -> {
                    List<Case> before = new ArrayList<>(current.before());
                    before.set(i, earlier);
                    return current.withBefore(before);
                }));
    }

    private static List<Pass> ofOneCase() {
        List<Pass> passes = new ArrayList<>(List.of(
                Structure::alone,
                Structure::without,
                FieldPasses.each(Selector.REGIONS),
                AttachmentPasses::fewer,
                AttachmentPasses::rearranged,
                Structure::reading,
                SparseRepairs::renumbered,
                Twins::onSecondDevice,
                Twins::onOneDevice,
                Twins::aliased,
                Substitutes::asBarrier,
                Substitutes::plainerBarrier,
                Structure::split));
        Resets.passes().forEach(passes::add);
        List<Pass> repaired = new ArrayList<>(List.of(
                Structure::merged,
                SparseRepairs::boundLast,
                Substitutes::plainer,
                Substitutes::blitAsCopy,
                AttachmentPasses::singleSampled,
                AttachmentPasses::clearedOnLoad,
                FormatPasses::uniform,
                FormatPasses::uniformAndDoubled,
                FormatPasses::oneAtATime,
                FormatPasses::exchanged,
                Shapes::oneFlattened,
                Placements::linedUp,
                Shapes::transposed,
                Shapes::explicitCount,
                FieldPasses::leastUsage,
                FieldPasses::oneSwizzle));
        fields(
                repaired,
                pass -> pass,
                named("op"),
                named("dedicated"),
                named("foreign"),
                named("memory"),
                named("place"),
                named("extraOffset"),
                named("extraPitch"),
                named("imageType"),
                named("tiling"),
                named("samples"),
                at("images", "flags"),
                named("aspectMask"));
        fields(
                repaired,
                FieldPasses::tightened,
                named("viewType"),
                Selector.BASE_MIPS,
                named("levelCount"),
                Selector.LAYER_COUNTS,
                Selector.BASE_LAYERS,
                named("height").in("steps"),
                named("width").in("steps"),
                named("y"),
                named("x"));
        repaired.addAll(List.of(
                Placements::ends,
                Shapes::withoutLeadingMips,
                Bulk::repacked,
                Bulk::traded,
                FieldPasses.together(named("width", "height"))));
        fields(
                repaired,
                pass -> pass,
                named("mipLevels"),
                named("arrayLayers"),
                named("depth"),
                named("height"),
                named("width"));
        repaired.addAll(List.of(
                Shapes::levelsAsLayers,
                AttachmentPasses::clearsInOneRow,
                AttachmentPasses::lastColumns,
                Placements::onSimplerAxes,
                Structure::twinned,
                Structure::reversed,
                Structure::reordered,
                Twins::exchanged,
                FieldPasses::exchanged));
        // Formats of images and views have passes of their own.
        Pass rest = FieldPasses.each(Selector.ANY.except(Selector.FORMATS));
        repaired.add(rest);
        repaired.forEach(pass -> passes.add(pass.refitted()));
        // Without repair, for what a repair takes for a mistake.
        passes.add(rest);
        return List.copyOf(passes);
    }

    private static void fields(List<Pass> passes, UnaryOperator<Pass> variant, Selector... selectors) {
        for (Selector selector : selectors) {
            passes.add(variant.apply(FieldPasses.together(selector)));
            passes.add(variant.apply(FieldPasses.each(selector)));
        }
    }
}
