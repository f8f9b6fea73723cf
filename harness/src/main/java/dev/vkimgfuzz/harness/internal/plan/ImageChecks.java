package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Asker;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.layout.LayoutOracle;
import dev.vkimgfuzz.oracles.internal.layout.MemoryOracle;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.internal.support.Answers;
import dev.vkimgfuzz.oracles.internal.support.ResidencyOracle;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.function.Consumer;

/** The checks of one created image that need no commands: its size, its memory requirements and its layouts. */
final class ImageChecks {
    /** No maxResourceSize may be below twice this, so smaller images need no query. */
    private static final long SURELY_SMALL = 1L << 30;

    private final DeviceFacts device;
    private final CreatedImage created;
    private final Image image;
    private final List<Requirements> needs;

    ImageChecks(DeviceFacts device, CreatedImage created) {
        this.device = device;
        this.created = created;
        image = created.image;
        needs = created.needs().planes();
    }

    void resourceSize(Judge judge) {
        Cond large = isLarge(image, needs);
        if (!large.isFalse()) {
            device.asker.when(
                    large,
                    () -> MemoryOracle.checkResourceSize(
                            judge, image, device.queries.offerFor(image).maxResourceSize(), needs));
        }
    }

    private static Cond isLarge(Image image, List<Requirements> needs) {
        Cond large = Cond.of(Budget.texels(image) * 32 >= SURELY_SMALL);
        for (Requirements plane : needs) {
            large = large.or(plane.size().gt(SURELY_SMALL / 4 - 1));
        }
        return large;
    }

    void requirements(Judge judge) {
        // The memory planes of a modifier are not the planes of the format.
        if (image.tiling() != Tiling.DRM_FORMAT_MODIFIER || needs.size() == 1) {
            device.memory.check(judge, image, needs);
        }
    }

    /** For a partially resident image whose requirements have passed. */
    void residency(Judge judge) {
        if (needs.size() == 1) {
            new ResidencyOracle(judge, image, needs.get(0))
                    .check(
                            created.queries.sparse(Answers.Form.ORIGINAL),
                            limit -> LimitQueries.read(device.asker, limit));
        }
    }

    /** Compares with an equal image, a larger one, and the query that needs no image. */
    void siblings(Judge judge) {
        // The driver may choose another modifier for each image.
        if (image.tiling() == Tiling.DRM_FORMAT_MODIFIER) {
            return;
        }
        Asker asker = device.asker;
        withSibling("twin", image, twin -> device.memory.checkTwins(judge, needs, twin));
        asker.when(
                asker.has(Feature.MAINTENANCE_4),
                () -> MemoryOracle.checkDeviceQuery(
                        judge,
                        needs,
                        created.queries.requirementsWithoutImage(created.needs().aspects())));
        Image grown = MemoryOracle.grown(image);
        if (Validity.judge(Case.of(grown), device.profile).verdict() == Verdict.VALID) {
            DeviceQueries.Offer offer = device.queries.offerFor(grown);
            asker.when(
                    offer.isSupported(),
                    () -> withSibling(
                            "grown",
                            grown,
                            larger -> asker.when(
                                    isLarge(grown, larger)
                                            .and(MemoryOracle.exceeds(grown, offer.maxResourceSize(), larger))
                                            .not(),
                                    () -> device.memory.checkGrowth(judge, needs, grown.extent(), larger))));
        }
    }

    /** Does nothing if the driver refuses the image, which a case of its own will show. */
    private void withSibling(String name, Image sibling, Consumer<List<Requirements>> check) {
        device.asker.tryCreate(
                name,
                ImageQueries.creation(CreateInfos.image(sibling)),
                handle -> check.accept(new ImageQueries(device.asker, sibling, handle)
                        .needs(device.profile)
                        .planes()));
    }

    List<SubresourceLayout> layouts() {
        return image.tiling() == Tiling.OPTIMAL
                ? List.of()
                : LayoutOracle.subresources(image, device.profile).stream()
                        .map(one -> created.queries.layout(SubresourceLayout.Which.of(one), Answers.Form.ORIGINAL))
                        .toList();
    }
}
