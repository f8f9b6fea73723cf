package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Peer;
import dev.vkimgfuzz.oracles.model.Placement;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Edits of images that share their content, which they do only while their parameters agree. */
final class Twins {
    private final Case current;

    /** Each has several members, and those that steps use come first. */
    private final List<List<Integer>> families;

    Twins(Case current) {
        this.current = current;
        Sharing sharing = Sharing.of(current.images());
        families = sharing.isEmpty()
                ? List.of()
                : IntStream.range(0, current.images().size())
                        .mapToObj(sharing::familyOf)
                        .filter(family -> family.size() > 1)
                        .distinct()
                        .map(family -> family.stream()
                                .sorted(Comparator.comparing(this::isUnused))
                                .toList())
                        .toList();
    }

    private boolean isUnused(int image) {
        return current.steps().stream().noneMatch(step -> current.imagesOf(step).contains(image));
    }

    /** Gives each family the parameters of its first member that {@code edited} has changed. */
    Case follow(Case edited) {
        return align(edited, false);
    }

    /** The same, with the usage that any member has, since repairs give each what its own steps need. */
    Case reconcile(Case repaired) {
        return align(repaired, true);
    }

    private Case align(Case edited, boolean anyUsage) {
        Case result = edited;
        for (List<Integer> family : families) {
            if (edited.images().size() != current.images().size()
                    || !family.stream()
                            .allMatch(i -> edited.images().get(i).placement().isPresent())) {
                continue;
            }
            int widest = family.stream()
                    .mapToInt(i -> Sharing.places(current.images().get(i)))
                    .max()
                    .orElseThrow();
            Optional<Integer> leader = family.stream()
                    .filter(i -> Sharing.places(current.images().get(i)) == widest)
                    .filter(i -> !Sharing.parameters(edited.images().get(i))
                            .equals(Sharing.parameters(current.images().get(i))))
                    .findFirst();
            if (leader.isPresent()) {
                Image model = edited.images().get(leader.get());
                for (int member : anyUsage ? family : List.<Integer>of()) {
                    model = model.withUsage(
                            model.usage().with(edited.images().get(member).usage()));
                }
                for (int member : family) {
                    result = result.withImage(
                            member,
                            like(
                                    model,
                                    edited.images().get(member),
                                    Sharing.places(current.images().get(member)) < widest));
                }
            }
        }
        return result;
    }

    private static Image like(Image model, Image own, boolean overPlane) {
        long plane = MemoryObject.placementOf(own).place()
                - MemoryObject.placementOf(model).place();
        Image image = overPlane && Sharing.places(model) > 1 && plane >= 0 && plane < Sharing.places(model)
                ? Sharing.overPlane(model, (int) plane)
                : Sharing.parameters(model);
        image = image.withBinding(own.binding()).withContent(own.content()).withChained(MemoryObject.placementOf(own));
        return own.explicitLayout().map(image::withChained).orElse(image);
    }

    /** Twins in imports become twins in one allocation. */
    static Stream<Case> aliased(Case current) {
        return Stream.of(Refit.images(image ->
                        image.placement().isEmpty() || image.handleTypes().isEmpty()
                                ? image
                                : image.withHandleTypes(Flags.none(HandleType.class))
                                        .withFlags(image.flags().with(ImageFlag.ALIAS))
                                        .withChained(MemoryObject.placementOf(image)
                                                .withImported(false)
                                                .withDedicated(false)
                                                .withForeign(false)))
                .apply(current));
    }

    /** A second device takes the part of a twin in an import. */
    static Stream<Case> onSecondDevice(Case current) {
        Sharing sharing = Sharing.of(current.images());
        return Pass.each(
                current.images(),
                kept -> sharing.familyOf(kept).stream()
                        .filter(gone -> gone != kept && sharing.isExternal(kept))
                        .map(gone -> {
                            Image image = current.images().get(kept);
                            Placement own = MemoryObject.placementOf(image);
                            boolean foreign = own.foreign()
                                    || MemoryObject.placementOf(current.images().get(gone))
                                            .foreign();
                            return Subcases.withoutImage(
                                    current.withImage(
                                            kept,
                                            image.withChained(own.withImported(false)
                                                    .withForeign(foreign)
                                                    .withPeer(Peer.SECOND_DEVICE))),
                                    gone);
                        }));
    }

    /** An import for the image itself takes the place of a second device's. */
    static Stream<Case> onOneDevice(Case current) {
        return Stream.of(Refit.images(image -> image.placement()
                        .filter(placement -> placement.peer() == Peer.SECOND_DEVICE)
                        .map(placement ->
                                image.withChained(placement.withPeer(Peer.NONE).withImported(true)))
                        .orElse(image))
                .apply(current));
    }

    /** Two images of one memory change places. */
    static Stream<Case> exchanged(Case current) {
        return Pass.each(
                current.images(),
                one -> IntStream.range(0, one).boxed().flatMap(other -> {
                    Image a = current.images().get(one);
                    Image b = current.images().get(other);
                    return a.placement().stream()
                            .flatMap(mine -> b.placement().stream()
                                    .map(theirs -> current.withImage(one, a.withChained(theirs))
                                            .withImage(other, b.withChained(mine))));
                }));
    }
}
