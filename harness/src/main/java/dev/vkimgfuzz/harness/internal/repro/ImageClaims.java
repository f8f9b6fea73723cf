package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.layout.Bytes;
import dev.vkimgfuzz.oracles.internal.layout.LayoutOracle;
import dev.vkimgfuzz.oracles.internal.layout.MemoryOracle;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Writes the creation of one image with the checks that need no commands: its size, memory, support and layouts. */
final class ImageClaims {
    private static final Set<Claim> USABLE = EnumSet.range(Claim.BAD_ALIGNMENT, Claim.LAZY_TYPE);
    private static final Set<Claim> MEMORY = EnumSet.range(Claim.EXCEEDS_MAX_RESOURCE_SIZE, Claim.SIZE_TOO_SMALL);
    private static final Set<Claim> SOUND = EnumSet.of(Claim.DEPTH_STENCIL_SIZES_DIFFER);

    static {
        SOUND.addAll(EnumSet.range(Claim.ROW_PITCH_TOO_SMALL, Claim.RANGES_OVERLAP));
    }

    private final Body body;
    private final Data data;
    private final DeviceProfile profile;
    private final Aim aim;
    private final boolean siblings;

    /** With {@code siblings}, memory requirements are also compared with other images'. */
    ImageClaims(Body body, Data data, DeviceProfile profile, Aim aim, boolean siblings) {
        this.body = body;
        this.data = data;
        this.profile = profile;
        this.aim = aim;
        this.siblings = siblings;
    }

    void write(int index, Image image) {
        Creation.image(body, index, image, true);
        if (image.externalFormat() != 0 || (aim.asserts(Claim.IMAGE_REFUSED) && !aim.makesEveryCall())) {
            return;
        }
        String name = Values.image(index);
        Creation.requirements(body, index, image);
        requirements(index, image);
        if (siblings && image.tiling() != Tiling.DRM_FORMAT_MODIFIER) {
            siblings(name, image);
        }
        if (aim.symptom().map(one -> one.check() == Check.SUPPORT).orElse(siblings)) {
            new SupportClaims(body, data, profile, aim).write(index, image);
        }
        List<Code> rows = LayoutOracle.subresources(image, profile).stream()
                .map(one -> row(image, one).value())
                .toList();
        boolean again = aim.calls(Claim.LAYOUT_CHANGES) && Creation.isBindable(image);
        String table = rows.isEmpty() || !(again || aim.makesEveryCall() || aim.assertsAny(SOUND))
                ? ""
                : data.table("Subresource", "subresources", rows);
        if (!table.isEmpty()) {
            body.call("get_layouts", name, table, rows.size());
            if (aim.assertsAny(SOUND)) {
                body.call("expect_sound_layouts", name, table, rows.size());
            }
        }
        if (Creation.isBindable(image) && (again || aim.runsCommands() || aim.asserts(Claim.VIEW_REFUSED))) {
            Creation.bind(body, index, image);
        }
        if (again && !table.isEmpty()) {
            body.call("compare_layouts_after_binding", name, table, rows.size());
        }
    }

    private void requirements(int index, Image image) {
        String name = Values.image(index);
        if (aim.assertsAny(MEMORY) || (aim.assertsAny(SOUND) && image.tiling() != Tiling.OPTIMAL)) {
            body.call("print_requirements", Inert.string(name.substring(1)), name);
        }
        if (aim.asserts(Claim.EXCEEDS_MAX_RESOURCE_SIZE)) {
            body.call("expect_within_max_resource_size", name, texelBytes(image));
        }
        if (aim.assertsAny(USABLE)) {
            body.call("expect_usable_requirements", name);
        }
        if (aim.asserts(Claim.SIZE_TOO_SMALL) && texelBytes(image) > 0 && !Creation.hasPlanesByModifier(image)) {
            List<Long> sizes = Requirements.arePerPlane(image)
                    ? image.format().aspects().stream()
                            .map(plane -> Bytes.leastFor(image, plane))
                            .toList()
                    : List.of(Bytes.leastFor(image));
            for (int plane = 0; plane < sizes.size(); plane++) {
                body.call("expect_room_for_texels", name + ".needs[" + plane + "]", sizes.get(plane));
            }
        }
    }

    /** The bytes that the texels take; 0 for an image that the oracle allows to keep fewer. */
    private long texelBytes(Image image) {
        Set<Claim> broken = EnumSet.noneOf(Claim.class);
        new MemoryOracle(profile).check(image, List.of(new Requirements(0, 1, 0)), found -> broken.add(found.claim()));
        return broken.contains(Claim.SIZE_TOO_SMALL) ? Bytes.leastFor(image) : 0;
    }

    private void siblings(String name, Image image) {
        if (aim.symptom().isPresent() && (aim.asserts(Claim.DEVICE_QUERY_DIFFERS) || aim.asserts(Claim.SIZE_FALLS))) {
            body.call("need", Inert.string(Feature.MAINTENANCE_4.label()));
        }
        if (aim.calls(Claim.REQUIREMENTS_DIFFER)) {
            body.call("compare_with_twin", name);
        }
        if (aim.calls(Claim.DEVICE_QUERY_DIFFERS)) {
            body.call("compare_with_device_query", name);
        }
        Image grown = MemoryOracle.grown(image);
        if ((aim.calls(Claim.SIZE_FALLS) || aim.calls(Claim.TYPES_DIFFER))
                && Validity.judge(Case.of(grown), profile).verdict() == Verdict.VALID) {
            body.call("compare_with_larger", name, Values.of(grown.extent()).after("(VkExtent3D)"), texelBytes(grown));
        }
    }

    /** A subresource with its size in rows, for the address formula. */
    static Struct row(Image image, Subresource subresource) {
        Aspect aspect = subresource.aspectMask().first();
        Extent blocks = image.extentOf(aspect, subresource.mipLevel())
                .inBlocks(image.format().blockExtent());
        return Struct.plain()
                .set("name", Inert.string(subresource.toString()))
                .set("which", Code.braces(List.of(aspect, subresource.mipLevel(), subresource.arrayLayer())))
                .set(
                        "rowBytes",
                        blocks.width() * Bytes.leastPerBlock(image.format().aspectFormat(aspect)))
                .set("rows", blocks.height())
                .set("slices", blocks.depth())
                .setUnlessZero(
                        "plane",
                        Creation.hasPlanesByModifier(image)
                                ? aspect.memoryPlane()
                                : Requirements.arePerPlane(image) ? aspect.plane() : 0);
    }
}
