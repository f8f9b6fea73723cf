package dev.vkimgfuzz.generators.internal.shrink;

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
                Structure::unresolved,
                Structure::reading,
                Structure::split));
        Resets.passes().forEach(passes::add);
        List<Pass> repaired = new ArrayList<>(List.of(
                Structure::merged,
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
        for (String regex : List.of("\\.op", "imageType", "tiling", "samples", "^images.flags", "aspectMask")) {
            fields(repaired, regex, pass -> pass);
        }
        for (String regex : List.of(
                "viewType",
                "ipLevel",
                "levelCount",
                "layerCount|sliceCount|^steps.*depth",
                "rrayLayer|sliceOffset|\\.z",
                "^steps.*height",
                "^steps.*width",
                "\\.y",
                "\\.x")) {
            fields(repaired, regex, FieldPasses::tightened);
        }
        repaired.addAll(List.of(
                Placements::ends,
                Shapes::withoutLeadingMips,
                Bulk::repacked,
                Bulk::traded,
                FieldPasses.together(new Selector("width|height"))));
        for (String regex : List.of("mipLevels", "arrayLayers", "depth", "height", "width")) {
            fields(repaired, regex, pass -> pass);
        }
        repaired.addAll(List.of(
                Shapes::levelsAsLayers,
                Placements::onSimplerAxes,
                Structure::twinned,
                Structure::reversed,
                Structure::reordered,
                FieldPasses::exchanged));
        // Formats of images and views have passes of their own.
        Pass rest = FieldPasses.each(new Selector("(?<!^images.format|^views.format)"));
        repaired.add(rest);
        repaired.forEach(pass -> passes.add(pass.refitted()));
        // Without repair, for what a repair takes for a mistake.
        passes.add(rest);
        return List.copyOf(passes);
    }

    private static void fields(List<Pass> passes, String regex, UnaryOperator<Pass> variant) {
        Selector selector = new Selector(regex);
        passes.add(variant.apply(FieldPasses.together(selector)));
        passes.add(variant.apply(FieldPasses.each(selector)));
    }
}
