package dev.vkimgfuzz.oracles.internal.claims;

import static dev.vkimgfuzz.oracles.internal.claims.Authority.FOLLOWS;
import static dev.vkimgfuzz.oracles.internal.claims.Authority.IMPLIED;
import static dev.vkimgfuzz.oracles.internal.claims.Authority.STATED;

import dev.vkimgfuzz.oracles.model.Case;
import java.util.List;
import java.util.Locale;

/** Everything that a finding can assert. A constant is named for the way in which its statement fails. */
public enum Claim {
    CRASH(STATED, "fundamentals-validusage", "Valid usage does not terminate the program."),
    HANG(
            FOLLOWS,
            "devsandqueues-lost-device",
            "A command on a few small images finishes: even on a lost device, every wait ends."),
    DEVICE_LOST(FOLLOWS, "devsandqueues-lost-device", "Valid usage on a few small images does not lose the device."),
    SANITIZER_REPORT(FOLLOWS, "fundamentals-validusage", "Valid usage causes no memory error inside the driver."),
    CALL_FAILED(STATED, "fundamentals-errorcodes", "A valid call fails only for lack of memory."),

    IMAGE_REFUSED(STATED, "vkCreateImage", "Creating a valid image fails only for lack of memory."),
    VIEW_REFUSED(STATED, "vkCreateImageView", "Creating a valid view fails only for lack of memory."),
    OUT_OF_MEMORY(
            IMPLIED,
            "fundamentals-errorcodes",
            "A call on a few small images does not run out of memory while memory is free."),
    NOTHING_EXECUTED(STATED, "devsandqueues-submission", "A device executes the commands that are submitted to it."),
    EXCEEDS_MAX_RESOURCE_SIZE(
            STATED,
            "VkImageCreateInfo",
            "Creating an image larger than maxResourceSize fails with VK_ERROR_OUT_OF_DEVICE_MEMORY."),

    BAD_ALIGNMENT(STATED, "resources-association", "The alignment is a power of two."),
    NO_DEVICE_LOCAL_TYPE(STATED, "resources-association", "An image accepts some device-local memory type."),
    NO_MAPPABLE_TYPE(
            STATED, "resources-association", "A linear image accepts some host-visible, coherent memory type."),
    LAZY_TYPE(STATED, "resources-association", "Only a transient attachment accepts lazily allocated memory."),
    TYPES_DIFFER(STATED, "resources-association", "Images that differ only in extent accept the same memory types."),
    REQUIREMENTS_DIFFER(
            STATED,
            "resources-association",
            "Equal parameters need an equal size, and with maintenance4 an equal alignment."),
    SIZE_FALLS(STATED, "resources-association", "With maintenance4, the size does not fall as the extent grows."),
    DEVICE_QUERY_DIFFERS(
            STATED,
            "resources-association",
            "With maintenance4, vkGetDeviceImageMemoryRequirements agrees with a created image."),
    SIZE_TOO_SMALL(FOLLOWS, "VkMemoryRequirements", "The memory size has room for every texel."),

    LAYOUT_CHANGES(
            STATED, "vkGetImageSubresourceLayout", "A subresource's layout never changes over the image's life."),
    DEPTH_STENCIL_SIZES_DIFFER(
            STATED, "VkSubresourceLayout", "Depth and stencil at one offset are interleaved and have one size."),
    WRONG_ADDRESS(STATED, "VkSubresourceLayout", "Each texel of a linear image lies where the address formula says."),
    ROW_PITCH_TOO_SMALL(FOLLOWS, "VkSubresourceLayout", "rowPitch covers a row."),
    DEPTH_PITCH_TOO_SMALL(FOLLOWS, "VkSubresourceLayout", "depthPitch covers a slice."),
    ARRAY_PITCH_TOO_SMALL(FOLLOWS, "VkSubresourceLayout", "arrayPitch covers a layer."),
    WRONG_LAYER_OFFSET(FOLLOWS, "VkSubresourceLayout", "Layer n starts n times arrayPitch after layer 0."),
    TEXELS_OUTSIDE_MEMORY(FOLLOWS, "VkSubresourceLayout", "Every texel lies inside the image's memory."),
    TEXELS_OVERLAP(FOLLOWS, "VkSubresourceLayout", "Distinct texels have distinct bytes."),
    SIZE_EXCEEDS_MEMORY(
            IMPLIED, "VkSubresourceLayout", "A subresource's offset plus size lies inside the image's memory."),
    SIZE_OMITS_TEXELS(IMPLIED, "VkSubresourceLayout", "A subresource's last texel lies below its offset plus size."),
    RANGES_OVERLAP(
            IMPLIED, "VkSubresourceLayout", "The byte ranges of the layers and planes of one mip do not overlap."),

    FORMAT_QUERIES_DIFFER(
            FOLLOWS,
            "vkGetPhysicalDeviceFormatProperties2",
            "Every form of the format query reports the same features."),
    REQUIRED_FORMAT_MISSING(
            STATED, "features-required-format-support", "A device has images of every required format."),
    REQUIRED_FEATURE_MISSING(
            STATED, "features-required-format-support", "A format has the features that are required of it."),
    REQUIRED_IMAGE_REFUSED(
            STATED,
            "features-required-format-support",
            "A required feature is supported for each image type of its table, cubes included."),
    FORBIDDEN_FEATURE(STATED, "formats-properties", "A format has no feature that its kind of format must not have."),
    FEATURE_UNUSABLE(
            IMPLIED,
            "VkFormatFeatureFlagBits",
            "A feature of optimal tiling comes with a 2D image that has its usage."),
    USAGE_WITHOUT_FEATURE(
            FOLLOWS,
            "format-feature-dependent-usage-flags",
            "A usage is supported only with the format feature that it depends on."),
    IMAGE_QUERIES_DIFFER(
            FOLLOWS,
            "vkGetPhysicalDeviceImageFormatProperties2",
            "Both forms of the image format query give the same answer."),
    REFUSAL_NOT_ZEROED(STATED, "VkImageFormatProperties", "The properties of an unsupported image are all zero."),
    FEWER_IS_STRICTER(
            STATED, "vkGetPhysicalDeviceImageFormatProperties", "Fewer usages or flags are never more limited."),
    HOST_TRANSFER_CHANGES_LIMITS(
            STATED,
            "vkGetPhysicalDeviceImageFormatProperties",
            "With hostImageCopy, a sampled image has the same limits with HOST_TRANSFER as without."),
    WRONG_MAX_EXTENT(
            STATED,
            "features-extentperimagetype",
            "maxExtent reaches the device's limit in each dimension of the image type, and is 1 in the others."),
    WRONG_MAX_MIP_LEVELS(
            STATED,
            "VkImageFormatProperties",
            "maxMipLevels is the complete chain of maxExtent, or 1 in the listed cases."),
    WRONG_MAX_ARRAY_LAYERS(
            STATED,
            "VkImageFormatProperties",
            "maxArrayLayers reaches maxImageArrayLayers, or is 1 in the listed cases."),
    WRONG_MAX_RESOURCE_SIZE(STATED, "VkImageFormatProperties", "maxResourceSize is at least 2 GiB."),
    EXCESS_SAMPLE_COUNTS(
            STATED,
            "features-supported-sample-counts",
            "An image that cannot be multisampled has no sample count but 1."),
    MISSING_SAMPLE_COUNTS(
            STATED,
            "features-supported-sample-counts",
            "An image has the sample counts that the device's limits give for its usages."),
    BAD_MODIFIER_LIST(
            STATED,
            "VkDrmFormatModifierPropertiesEXT",
            "Each modifier of a format is listed once, is not DRM_FORMAT_MOD_INVALID, and has a feature."),
    INVALID_MODIFIER_SUPPORTED(
            FOLLOWS, "VkDrmFormatModifierPropertiesEXT", "No image is supported with DRM_FORMAT_MOD_INVALID."),
    WRONG_MODIFIER(
            STATED, "VkImageDrmFormatModifierListCreateInfoEXT", "An image gets one of the modifiers of its list."),
    OWN_LAYOUT_REFUSED(
            IMPLIED,
            "VkImageDrmFormatModifierExplicitCreateInfoEXT",
            "An image can be created with the modifier and the plane layouts that an equal image reports."),
    EXPLICIT_LAYOUT_DIFFERS(
            STATED,
            "VkImageDrmFormatModifierExplicitCreateInfoEXT",
            "An image created with explicit plane layouts has their offsets and row pitches."),
    EXPLICIT_SIZE_DIFFERS(
            IMPLIED,
            "VkImageDrmFormatModifierExplicitCreateInfoEXT",
            "With the plane layouts that an equal image reports, an image has planes of the same size, and needs no more memory."),
    SPARSE_QUERIES_DIFFER(FOLLOWS, "sparsememory-format-props", "Every form of a sparse query gives the same answer."),
    UNSUPPORTED_SPARSE_LISTED(
            STATED,
            "vkGetPhysicalDeviceSparseImageFormatProperties",
            "An image that cannot be partially resident has no sparse format properties."),
    SPARSE_IMAGE_UNLISTED(
            IMPLIED,
            "vkGetPhysicalDeviceSparseImageFormatProperties",
            "A valid partially resident image has sparse format properties."),
    WRONG_SPARSE_REQUIREMENTS(
            FOLLOWS,
            "vkGetImageSparseMemoryRequirements",
            "A partially resident image has the sparse blocks of its format."),
    NEEDLESS_SPARSE_REQUIREMENTS(
            STATED,
            "vkGetImageSparseMemoryRequirements",
            "An image without SPARSE_RESIDENCY has no sparse memory requirements."),
    LAYOUT_QUERIES_DIFFER(
            FOLLOWS,
            "vkGetImageSubresourceLayout2",
            "vkGetImageSubresourceLayout2 agrees with vkGetImageSubresourceLayout."),
    DEVICE_LAYOUT_DIFFERS(
            FOLLOWS,
            "vkGetDeviceImageSubresourceLayout",
            "vkGetDeviceImageSubresourceLayout agrees with a created image."),

    WRONG_SPARSE_ASPECTS(
            FOLLOWS,
            "sparsememory-multiaspect",
            "Each aspect of a partially resident image is in one entry of its sparse memory requirements."),
    NONSTANDARD_SPARSE_BLOCK(
            STATED,
            "sparsememory-standard-shapes",
            "A device that promises the standard sparse block shapes has them, each in 64 KiB."),
    BAD_SPARSE_BLOCK(
            FOLLOWS,
            "sparsememory-custom-shapes",
            "A sparse block has texels, and they fit into the bytes that the image's alignment gives it."),
    EARLY_MIP_TAIL(
            STATED,
            "sparsememory-miptail",
            "The mip tail begins with a mip that is smaller than a block or, with aligned mip sizes, no multiple of one."),
    BAD_MIP_TAIL(
            FOLLOWS,
            "VkSparseImageMemoryRequirements",
            "Each mip tail consists of whole blocks, starts at one, and lies apart from those of other layers."),
    MIP_TAIL_OUTSIDE(
            FOLLOWS,
            "VUID-VkSparseMemoryBind-size-01100",
            "A mip tail lies within the image's size, or no valid call could bind it."),
    SPARSE_SIZE_TOO_SMALL(
            FOLLOWS,
            "sparsememory-memory-requirements",
            "The size of a partially resident image covers its blocks and mip tails."),

    ALLOCATION_LEAKED(
            FOLLOWS,
            "memory-host-allocation-scope",
            "What an object takes from its allocator is given back once it is destroyed, or its creation has failed."),
    FOREIGN_FREE(STATED, "PFN_vkFreeFunction", "An allocator is given back only what it has allocated, and that once."),
    WRONG_ALLOCATION_ERROR(
            STATED,
            "vkAllocationFunction_return_rules",
            "A call whose host allocation fails succeeds, or returns VK_ERROR_OUT_OF_HOST_MEMORY."),
    HEAP_GROWS(
            IMPLIED,
            "fundamentals-objectmodel-lifetime",
            "Creating and destroying the same objects again and again takes a bounded amount of host memory."),

    WRONG_TEXEL(STATED, "", "A command reads and writes the texels that its parameters address."),
    UNTOUCHED_ASPECT_CHANGED(STATED, "", "A command leaves the aspects that it does not name as they were."),
    UNTOUCHED_CHANGED(STATED, "", "A command leaves what it does not address as it was."),
    GUARD_OVERWRITTEN(FOLLOWS, "", "A command writes nothing outside the memory of its images and buffers."),
    WRONG_SIZE(STATED, "", "A shader sees the extent, levels, layers and samples that its view selects."),

    LAYER_OBJECTS(
            STATED, "fundamentals-validusage", "The validation layer is silent on a case that the oracle finds valid."),
    LAYER_SILENT(
            STATED, "fundamentals-validusage", "The validation layer objects to a case that the oracle finds invalid."),
    LAYER_NAMES_OTHER_RULE(
            STATED, "fundamentals-validusage", "Each rule that the validation layer names is among the oracle's."),
    LAYER_CRASHES(
            STATED, "fundamentals-validusage", "The validation layer stops an invalid case before anything crashes.");

    /** The most telling first. */
    private static final List<Claim> OF_TEXELS =
            List.of(WRONG_TEXEL, UNTOUCHED_ASPECT_CHANGED, UNTOUCHED_CHANGED, GUARD_OVERWRITTEN, WRONG_SIZE);

    private final Authority authority;
    private final String anchor;
    private final String statement;
    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

    Claim(Authority authority, String anchor, String statement) {
        this.authority = authority;
        this.anchor = anchor;
        this.statement = statement;
    }

    /** The part of a finding's name. */
    public String label() {
        return label;
    }

    public Authority authority() {
        return authority;
    }

    /** The authority for one case. */
    public Authority authorityFor(Case subject) {
        return isAboutTexels() && Implications.decideTexelsOf(subject) ? IMPLIED : authority;
    }

    /** The anchor in the specification; empty for claims about texels, where the step decides it. */
    public String anchor() {
        return anchor;
    }

    public String statement() {
        return statement;
    }

    /** Whether this is one of the ways in which wrongly addressed texels show. One fault often causes several. */
    public boolean isAboutTexels() {
        return OF_TEXELS.contains(this);
    }

    /** Of two claims about texels, whether this one tells more about the fault. */
    public boolean tellsMoreThan(Claim other) {
        return OF_TEXELS.indexOf(this) < OF_TEXELS.indexOf(other);
    }

    /** Whether it sets the validation layer against the oracle, instead of accusing the driver. */
    public boolean isAboutLayer() {
        return this == LAYER_OBJECTS || this == LAYER_SILENT || this == LAYER_NAMES_OTHER_RULE || this == LAYER_CRASHES;
    }

    /** Whether it may damage the process, so that running it often costs more than it shows. */
    public boolean isHarmful() {
        return isFatal() || this == GUARD_OVERWRITTEN || this == HEAP_GROWS;
    }

    /** Whether the device stops working. On a GPU, which of the two shows hangs on whose timeout is shorter. */
    public boolean isLoss() {
        return this == HANG || this == DEVICE_LOST;
    }

    /** Whether the process that ran the case does not survive it. */
    public boolean isFatal() {
        return this == CRASH || isLoss() || this == SANITIZER_REPORT || this == LAYER_CRASHES;
    }
}
