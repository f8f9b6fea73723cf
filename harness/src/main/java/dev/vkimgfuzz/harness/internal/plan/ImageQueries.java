package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Asker;
import dev.vkimgfuzz.harness.internal.calls.Output;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Listing;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.internal.support.Answers;
import dev.vkimgfuzz.oracles.internal.support.ImageAnswers;
import dev.vkimgfuzz.oracles.internal.support.SparseRequirements;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The questions about one image that exists, and their forms that need only its description. */
final class ImageQueries implements ImageAnswers {
    private static final int MOST_MEMORY_PLANES = 4;

    /**
     * What an image needs of memory.
     *
     * @param aspects for each of {@code planes}; none if the image is one part
     */
    record Needs(List<Aspect> aspects, List<Requirements> planes, Cond isDedicated) {}

    final Image image;
    final Num handle;
    private final Asker asker;

    ImageQueries(Asker asker, Image image, Num handle) {
        this.asker = asker;
        this.image = image;
        this.handle = handle;
    }

    static Struct creation(Struct info) {
        return Struct.of("vkCreateImage").set("pCreateInfo", info);
    }

    Needs needs(DeviceProfile profile) {
        List<Aspect> aspects = partsOf(profile);
        Struct info = Struct.of("VkImageMemoryRequirementsInfo2").set("image", handle);
        if (aspects.isEmpty()) {
            Output dedicated = asker.declare("dedicated", Struct.of("VkMemoryDedicatedRequirements"));
            Requirements all = requirements("vkGetImageMemoryRequirements2", info, dedicated.address());
            return new Needs(
                    aspects,
                    List.of(all),
                    dedicated.get("requiresDedicatedAllocation").ne(0));
        }
        List<Requirements> planes = new ArrayList<>();
        for (Aspect aspect : aspects) {
            info.set("pNext", Struct.of("VkImagePlaneMemoryRequirementsInfo").set("planeAspect", aspect));
            planes.add(requirements("vkGetImageMemoryRequirements2", info, Num.ZERO));
        }
        return new Needs(aspects, planes, Cond.FALSE);
    }

    /** Needs maintenance4, and tiling other than a DRM modifier. */
    List<Requirements> requirementsWithoutImage(List<Aspect> aspects) {
        Struct info = withoutImage("VkDeviceImageMemoryRequirements");
        List<Requirements> planes = new ArrayList<>();
        for (int i = 0; i < Math.max(1, aspects.size()); i++) {
            info.set("planeAspect", aspects.isEmpty() ? Num.ZERO : Num.of(aspects.get(i)));
            planes.add(requirements("vkGetDeviceImageMemoryRequirements", info, Num.ZERO));
        }
        return planes;
    }

    private Requirements requirements(String command, Struct info, Num next) {
        Output out = asker.declare("needs", Struct.of("VkMemoryRequirements2").set("pNext", next));
        asker.ask(Struct.of(command).set("pInfo", info).set("pMemoryRequirements", out.address()));
        return read(out.in("memoryRequirements"));
    }

    static Requirements read(Output needs) {
        return new Requirements(needs.get("size"), needs.get("alignment"), needs.get("memoryTypeBits"));
    }

    /** The aspect of each part that has memory of its own. */
    private List<Aspect> partsOf(DeviceProfile profile) {
        long planes = image.tiling() == Tiling.DRM_FORMAT_MODIFIER && image.has(ImageFlag.DISJOINT)
                ? memoryPlanes(profile, modifier())
                : 0;
        if (planes > 0) {
            return Stream.of(Aspect.values())
                    .filter(aspect -> aspect.memoryPlane() >= 0 && aspect.memoryPlane() < planes)
                    .toList();
        }
        return Requirements.arePerPlane(image) ? image.format().aspects() : List.of();
    }

    /** How many memory planes the {@code chosen} modifier has. */
    long memoryPlanes(DeviceProfile profile, Num chosen) {
        List<FormatSupport.Modifier> all = profile.support(image.format()).modifiers();
        Num planes = Num.of(1);
        long likely = 1;
        for (int i = all.size() - 1; i >= 0; i--) {
            long count = Math.min(all.get(i).planeCount(), MOST_MEMORY_PLANES);
            planes = chosen.eq(all.get(i).drmFormatModifier()).choose(Num.of(count), planes);
            likely = image.drmFormatModifiers().contains(all.get(i).drmFormatModifier()) ? count : likely;
        }
        return asker.assume(planes, likely);
    }

    @Override
    public Num modifier() {
        Output chosen = asker.declare("chosen", Struct.of("VkImageDrmFormatModifierPropertiesEXT"));
        asker.insist(Struct.of("vkGetImageDrmFormatModifierPropertiesEXT")
                .set("image", handle)
                .set("pProperties", chosen.address()));
        return chosen.get("drmFormatModifier");
    }

    @Override
    public Num createExplicit(long modifier, List<SubresourceLayout> planes, Consumer<ImageAnswers> use) {
        return asker.tryCreate(
                "twin",
                explicitCreation(Num.of(modifier), planes),
                twin -> use.accept(new ImageQueries(asker, image, twin)));
    }

    Struct explicitCreation(Num modifier, List<SubresourceLayout> planes) {
        return creation(CreateInfos.image(image.withDrmFormatModifiers(List.of()))
                .chain(Struct.of("VkImageDrmFormatModifierExplicitCreateInfoEXT")
                        .set("drmFormatModifier", modifier)
                        .setEach(
                                "pPlaneLayouts",
                                planes,
                                (out, plane) ->
                                        out.set("offset", plane.offset()).set("rowPitch", plane.rowPitch()))));
    }

    @Override
    public Num memorySize() {
        return requirements(
                        "vkGetImageMemoryRequirements2",
                        Struct.of("VkImageMemoryRequirementsInfo2").set("image", handle),
                        Num.ZERO)
                .size();
    }

    @Override
    public Listing<SparseRequirements> sparse(Answers.Form form) {
        if (form == Answers.Form.VERSION_2) {
            return sparse(
                    "vkGetImageSparseMemoryRequirements2",
                    Struct.of("VkImageSparseMemoryRequirementsInfo2").set("image", handle));
        }
        return DeviceQueries.sparse(
                asker,
                Struct.of("vkGetImageSparseMemoryRequirements").set("image", handle),
                ImageQueries::sparseRequirements);
    }

    @Override
    public Listing<SparseRequirements> sparseWithoutImage() {
        return sparse("vkGetDeviceImageSparseMemoryRequirements", withoutImage("VkDeviceImageMemoryRequirements"));
    }

    private Listing<SparseRequirements> sparse(String command, Struct info) {
        return DeviceQueries.sparse(
                asker, Struct.of(command).set("pInfo", info), one -> sparseRequirements(one.in("memoryRequirements")));
    }

    private static SparseRequirements sparseRequirements(Output one) {
        return new SparseRequirements(
                DeviceQueries.sparseFormat(one.in("formatProperties")),
                one.get("imageMipTailFirstLod"),
                one.get("imageMipTailSize"),
                one.get("imageMipTailOffset"),
                one.get("imageMipTailStride"));
    }

    @Override
    public SubresourceLayout layout(SubresourceLayout.Which of, Answers.Form form) {
        if (form == Answers.Form.VERSION_2) {
            return secondForm(
                    of,
                    Struct.of("vkGetImageSubresourceLayout2")
                            .set("image", handle)
                            .set("pSubresource", wrapped(of)));
        }
        Output out = asker.declare("layout", Struct.of("VkSubresourceLayout"));
        asker.ask(layoutQuery(of).set("pLayout", out.address()));
        return read(of, out);
    }

    /** The call without the place for its answer. */
    Struct layoutQuery(SubresourceLayout.Which of) {
        return Struct.of("vkGetImageSubresourceLayout").set("image", handle).set("pSubresource", Structs.of(of));
    }

    @Override
    public SubresourceLayout layoutWithoutImage(SubresourceLayout.Which of) {
        return secondForm(
                of,
                Struct.of("vkGetDeviceImageSubresourceLayout")
                        .set(
                                "pInfo",
                                withoutImage("VkDeviceImageSubresourceInfo").set("pSubresource", wrapped(of))));
    }

    private SubresourceLayout secondForm(SubresourceLayout.Which of, Struct call) {
        Output out = asker.declare("layout", Struct.of("VkSubresourceLayout2"));
        asker.ask(call.set("pLayout", out.address()));
        return read(of, out.in("subresourceLayout"));
    }

    private Struct withoutImage(String info) {
        return Struct.of(info).set("pCreateInfo", CreateInfos.image(image));
    }

    private static Struct wrapped(SubresourceLayout.Which of) {
        return Struct.of("VkImageSubresource2").set("imageSubresource", Structs.of(of));
    }

    private static SubresourceLayout read(SubresourceLayout.Which of, Output out) {
        return new SubresourceLayout(
                of,
                out.get("offset"),
                out.get("size"),
                out.get("rowPitch"),
                out.get("arrayPitch"),
                out.get("depthPitch"));
    }
}
