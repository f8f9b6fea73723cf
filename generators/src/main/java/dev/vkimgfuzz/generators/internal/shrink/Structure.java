package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Passes that remove, merge or rearrange whole images, views and steps. */
final class Structure {
    private Structure() {}

    static boolean staysInOneImage(Step step) {
        return step.images().size() == 2
                && step.images().get(0).equals(step.images().get(1));
    }

    static Stream<Case> shorterHistory(Case current) {
        return Values.shorter(current.before()).map(current::withBefore);
    }

    /** One image, view or step with nothing but what it needs. */
    static Stream<Case> alone(Case current) {
        return Stream.of(
                        Pass.each(current.images(), i -> Stream.of(Subcases.ofImage(current, i))),
                        current.images().stream()
                                .filter(image -> image.isMultisampled()
                                        && !current.steps().isEmpty())
                                .map(Structure::drawnAndRead),
                        Pass.each(current.views(), i -> Stream.of(Subcases.ofView(current, i))),
                        Pass.each(current.steps(), i -> Stream.of(Subcases.ofStep(current, i))))
                .flatMap(Function.identity());
    }

    /** A multisampled image is filled by draws and read by a shader, and either may be what fails. */
    private static Case drawnAndRead(Image image) {
        return Case.of(image.withUsage(Flags.of(Usage.SAMPLED, Usages.attachment(image.format())))
                .withStencilUsage(Optional.empty()));
    }

    static Stream<Case> without(Case current) {
        Stream<Case> fewer = Stream.of(
                        Values.shorter(current.steps()).map(current::withSteps),
                        Pass.each(current.images(), i -> Stream.of(Subcases.withoutImage(current, i))),
                        Pass.each(current.views(), i -> Stream.of(Subcases.withoutView(current, i))),
                        Stream.of(current))
                .flatMap(Function.identity());
        return fewer.filter(less -> !less.images().isEmpty())
                .flatMap(less -> Stream.of(Subcases.pruned(less), Subcases.renumbered(less), less));
    }

    /** A read shows what a store or a size query does only if the image can be filled first. */
    static Stream<Case> reading(Case current) {
        return Stream.of(Op.FETCH, Op.SAMPLE)
                .map(read -> Tree.rewrite(
                        current,
                        field -> field.value() == Op.STORE || field.value() == Op.IMAGE_SIZE
                                ? Op.LOAD
                                : field.value() == Op.TEXTURE_SIZE ? read : field.value()))
                .filter(reading -> !reading.equals(current))
                .map(reading -> Usages.replace(reading, image -> image.usage().with(Usage.TRANSFER_DST)));
    }

    /** A copy within one image becomes one between two alike. */
    static Stream<Case> split(Case current) {
        return Pass.each(
                current.steps(),
                i -> Stream.of(current.steps().get(i))
                        .filter(Structure::staysInOneImage)
                        .map(step -> {
                            List<Image> images = new ArrayList<>(current.images());
                            int twin = images.size();
                            images.add(images.get(step.images().get(0)));
                            // The source keeps its number, and is translated first.
                            Iterator<Integer> numbers =
                                    List.of(step.images().get(0), twin).iterator();
                            Step apart = step.renumber(image -> numbers.next(), view -> view);
                            return Subcases.renumbered(
                                    current.withImages(images).withStep(i, apart));
                        }));
    }

    /** Each region or range becomes a step of its own. That is no simpler. */
    static Case regionsAsSteps(Case current) {
        List<Step> steps = new ArrayList<>();
        for (Step step : current.steps()) {
            Case alone = current.withSteps(List.of(step));
            List<Tree.Field> fields = Tree.fields(alone, Selector.REGIONS);
            if (!fields.isEmpty() && fields.get(0).value() instanceof List<?> regions && regions.size() > 1) {
                regions.forEach(region -> steps.addAll(
                        Tree.set(alone, fields.get(0), List.of(region)).steps()));
            } else {
                steps.add(step);
            }
        }
        return current.withSteps(steps);
    }

    /** One image or view takes over the uses of another. */
    static Stream<Case> merged(Case current) {
        Stream<Case> images = Pass.each(
                current.images(),
                gone -> Pass.each(current.images(), kept -> {
                    IntUnaryOperator moved = i -> i == gone ? kept : i;
                    Case joined = Refit.views((view, image) -> view.withImage(moved.applyAsInt(view.image())))
                            .apply(renumber(current, moved, i -> i));
                    return gone == kept ? Stream.empty() : Stream.of(Subcases.withoutImage(joined, gone));
                }));
        Stream<Case> views = Pass.each(
                current.views(),
                gone -> Pass.each(
                        current.views(),
                        kept -> gone == kept
                                ? Stream.empty()
                                : Stream.of(Subcases.withoutView(
                                        renumber(current, i -> i, i -> i == gone ? kept : i), gone))));
        return Stream.concat(images, views).map(Subcases::renumbered);
    }

    /** A copy becomes one between two images like its source, or like its destination. */
    static Stream<Case> twinned(Case current) {
        return Pass.each(current.steps(), i -> {
            if (!(current.steps().get(i) instanceof ImageCopy copy)) {
                return Stream.empty();
            }
            Image from = current.images().get(copy.srcImage());
            Image to = current.images().get(copy.dstImage());
            return Stream.of(copy, reversed(copy, from, to)).flatMap(lead -> {
                Image model = current.images().get(lead.srcImage());
                List<ImageRegion> regions = lead.regions().stream()
                        .map(r -> r.withDstSubresource(r.srcSubresource()).withDstOffset(r.srcOffset()))
                        .toList();
                Case twins = current.withImage(copy.srcImage(), model.withUsage(from.usage()))
                        .withImage(copy.dstImage(), model.withUsage(to.usage()))
                        .withStep(i, copy.withRegions(regions));
                // Which planes can be copied to each other depends on the format.
                return model.format().isMultiPlanar() ? FormatPasses.uniform(twins) : Stream.of(twins);
            });
        });
    }

    /** Neighbouring steps change places. */
    static Stream<Case> reordered(Case current) {
        List<Step> steps = current.steps();
        return IntStream.range(1, steps.size())
                .mapToObj(i -> Subcases.renumbered(
                        current.withStep(i, steps.get(i - 1)).withStep(i - 1, steps.get(i))));
    }

    /** Source and destination change roles, which moves what is peculiar about the destination to the source. */
    static Stream<Case> reversed(Case current) {
        return Pass.each(current.steps(), i -> {
            Step step = current.steps().get(i);
            if (!(step instanceof Blit || step instanceof ImageCopy)) {
                return Stream.empty();
            }
            int src = step.images().get(0);
            int dst = step.images().get(1);
            Image from = current.images().get(src);
            Image to = current.images().get(dst);
            Step back = step instanceof Blit blit ? reversed(blit) : reversed((ImageCopy) step, from, to);
            return Stream.of(Subcases.renumbered(current.withImage(src, from.withUsage(to.usage()))
                    .withImage(dst, to.withUsage(from.usage()))
                    .withStep(i, back)));
        });
    }

    private static Step reversed(Blit blit) {
        return blit.withSrcImage(blit.dstImage())
                .withDstImage(blit.srcImage())
                .withRegions(blit.regions().stream()
                        .map(r ->
                                new BlitRegion(r.dstSubresource(), r.dstOffsets(), r.srcSubresource(), r.srcOffsets()))
                        .toList());
    }

    private static ImageCopy reversed(ImageCopy copy, Image from, Image to) {
        return new ImageCopy(
                copy.op(),
                copy.dstImage(),
                copy.srcImage(),
                copy.regions().stream()
                        .map(r -> new ImageRegion(
                                r.dstSubresource(),
                                r.dstOffset(),
                                r.srcSubresource(),
                                r.srcOffset(),
                                r.extent()
                                        .inBlocks(from.format().blockExtent())
                                        .times(to.format().blockExtent())))
                        .toList());
    }

    private static Case renumber(Case subject, IntUnaryOperator images, IntUnaryOperator views) {
        return subject.withSteps(subject.steps().stream()
                .map(step -> step.renumber(images, views))
                .toList());
    }
}
