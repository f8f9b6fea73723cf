// Wrong answers to the queries about support. Each fault is named for the one claim that it breaks, and has a format
// of its own, so that support-all can have them all. These drivers have the extras of wrapper/extras.c.
#include "fault.h"

enum { HOST_TRANSFER = 0x400000 };

static bool supports(const image_query_call *c, VkFormat format) {
    return c->query->format == format && c->result == VK_SUCCESS;
}

static void refuse(image_query_call *c) {
    *c->limits = (VkImageFormatProperties){0};
    c->result = VK_ERROR_FORMAT_NOT_SUPPORTED;
}

static void answer_as(image_query_call *c, VkPhysicalDeviceImageFormatInfo2 other) {
    VkImageFormatProperties2 out = {.sType = VK_STRUCTURE_TYPE_IMAGE_FORMAT_PROPERTIES_2};
    c->result = real.GetPhysicalDeviceImageFormatProperties2(c->gpu, &other, &out);
    *c->limits = out.imageFormatProperties;
}

FAULT(support_none, personality, -, instance, "no fault: also answers for sparse images, modifiers and maintenance5") {}

FAULT(support_format_queries_differ, support, support, format_query,
      "R8_SNORM: the original query leaves out BLIT_SRC") {
    if (c->format == VK_FORMAT_R8_SNORM && c->form == ORIGINAL) c->optimal &= ~VK_FORMAT_FEATURE_2_BLIT_SRC_BIT;
}

FAULT(support_required_format_missing, support, support, format_query, "the four EAC formats have no features") {
    if (is_among(c->format, VK_FORMAT_EAC_R11_UNORM_BLOCK, VK_FORMAT_EAC_R11G11_SNORM_BLOCK)) c->linear = c->optimal = 0;
}

ALSO(support_required_format_missing, image_query) {
    if (is_among(c->query->format, VK_FORMAT_EAC_R11_UNORM_BLOCK, VK_FORMAT_EAC_R11G11_SNORM_BLOCK)) refuse(c);
}

FAULT(support_required_feature_missing, support, support, format_query, "R16_SFLOAT cannot be blended") {
    if (c->format == VK_FORMAT_R16_SFLOAT) c->optimal &= ~VK_FORMAT_FEATURE_2_COLOR_ATTACHMENT_BLEND_BIT;
}

FAULT(support_forbidden_feature, support, support, format_query, "R8G8_SNORM has the DISJOINT feature") {
    if (c->format == VK_FORMAT_R8G8_SNORM) c->optimal |= VK_FORMAT_FEATURE_2_DISJOINT_BIT;
}

FAULT(support_bad_modifier_list, support, support, format_query, "R8G8_UINT lists modifier 0 twice") {
    if (c->format != VK_FORMAT_R8G8_UINT || !c->modifiers || !c->modifiers->pDrmFormatModifierProperties) return;
    if (c->modifiers->drmFormatModifierCount > 1) c->modifiers->pDrmFormatModifierProperties[1].drmFormatModifier = 0;
}

FAULT(support_required_image_refused, support, support, image_query, "R32G32_SINT has no 1D images") {
    if (supports(c, VK_FORMAT_R32G32_SINT) && c->query->type == VK_IMAGE_TYPE_1D) refuse(c);
}

FAULT(support_feature_unusable, support, support, image_query,
      "R4G4B4A4_UNORM_PACK16 has the feature for sampling, but no sampled images") {
    if (supports(c, VK_FORMAT_R4G4B4A4_UNORM_PACK16) && (c->query->usage & VK_IMAGE_USAGE_SAMPLED_BIT)) refuse(c);
}

FAULT(support_usage_without_feature, support, support, image_query,
      "E5B9G9R9_UFLOAT_PACK32 has storage images without the feature") {
    if (c->query->format != VK_FORMAT_E5B9G9R9_UFLOAT_PACK32 || c->query->usage != VK_IMAGE_USAGE_STORAGE_BIT) return;
    VkPhysicalDeviceImageFormatInfo2 sampled = *c->query;
    sampled.usage = VK_IMAGE_USAGE_SAMPLED_BIT;
    answer_as(c, sampled);
}

FAULT(support_refusal_not_zeroed, support, support, image_query, "R16_SINT: a refusal leaves maxMipLevels at 1") {
    if (c->query->format == VK_FORMAT_R16_SINT && c->result != VK_SUCCESS) c->limits->maxMipLevels = 1;
}

FAULT(support_image_queries_differ, support, support, image_query,
      "R16_UINT: the original query has twice the maxResourceSize") {
    if (supports(c, VK_FORMAT_R16_UINT) && c->form == ORIGINAL) c->limits->maxResourceSize *= 2;
}

FAULT(support_fewer_is_stricter, support, support, image_query,
      "R32_UINT: mutable images have twice the maxResourceSize") {
    if (supports(c, VK_FORMAT_R32_UINT) && (c->query->flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT))
        c->limits->maxResourceSize *= 2;
}

FAULT(support_host_transfer_changes_limits, support, support, image_query,
      "R32_SINT has no images for host transfers") {
    if (supports(c, VK_FORMAT_R32_SINT) && (c->query->usage & HOST_TRANSFER)) refuse(c);
}

FAULT(support_wrong_max_extent, support, support, image_query, "3D R16G16_UINT: half the depth") {
    if (supports(c, VK_FORMAT_R16G16_UINT) && c->query->type == VK_IMAGE_TYPE_3D) c->limits->maxExtent.depth /= 2;
}

FAULT(support_wrong_max_mip_levels, support, support, image_query, "R16G16_SINT: the last mip is missing") {
    if (supports(c, VK_FORMAT_R16G16_SINT) && c->limits->maxMipLevels > 1) c->limits->maxMipLevels--;
}

FAULT(support_wrong_max_array_layers, support, support, image_query, "R16G16_SFLOAT: half the layers") {
    if (supports(c, VK_FORMAT_R16G16_SFLOAT) && c->limits->maxArrayLayers > 1) c->limits->maxArrayLayers /= 2;
}

FAULT(support_wrong_max_resource_size, support, support, image_query, "R32G32_UINT: maxResourceSize is INT32_MAX") {
    if (supports(c, VK_FORMAT_R32G32_UINT)) c->limits->maxResourceSize = INT32_MAX;
}

FAULT(support_excess_sample_counts, support, support, image_query, "optimal 3D R8_UINT has 4 samples") {
    if (supports(c, VK_FORMAT_R8_UINT) && c->query->type == VK_IMAGE_TYPE_3D && c->query->tiling == VK_IMAGE_TILING_OPTIMAL)
        c->limits->sampleCounts |= VK_SAMPLE_COUNT_4_BIT;
}

FAULT(support_missing_sample_counts, support, support, image_query, "R8_SINT has one sample only") {
    if (supports(c, VK_FORMAT_R8_SINT)) c->limits->sampleCounts = VK_SAMPLE_COUNT_1_BIT;
}

FAULT(support_invalid_modifier_supported, support, support, image_query, "R8G8_SINT is supported with any modifier") {
    if (c->query->format != VK_FORMAT_R8G8_SINT || c->query->tiling != VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT) return;
    VkPhysicalDeviceImageFormatInfo2 linear = *c->query;
    linear.pNext = NULL;
    linear.tiling = VK_IMAGE_TILING_LINEAR;
    if (!(linear.flags & VK_IMAGE_CREATE_SPARSE_BINDING_BIT)) answer_as(c, linear);
}

FAULT(support_wrong_modifier, support, support, modifier_query, "R8G8_UNORM always gets modifier 1") {
    if (c->image->format == VK_FORMAT_R8G8_UNORM) c->modifier = 1;
}

FAULT(support_own_layout_refused, support, support, create_image, "R8_UNORM takes no explicit layout") {
    if (c->image->format == VK_FORMAT_R8_UNORM &&
        chained(c->image->pNext, VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_EXPLICIT_CREATE_INFO_EXT))
        c->result = VK_ERROR_INVALID_DRM_FORMAT_MODIFIER_PLANE_LAYOUT_EXT;
}

FAULT(support_explicit_layout_differs, support, support, layout, "R8_UINT doubles an explicit rowPitch") {
    if (c->image->format == VK_FORMAT_R8_UINT && c->record->has_explicit_layout) c->layout->rowPitch *= 2;
}

FAULT(support_sparse_queries_differ, support, support, sparse_query,
      "B8G8R8A8_UNORM: the second forms have smaller blocks") {
    if (c->image->format == VK_FORMAT_B8G8R8A8_UNORM && c->form == VERSION_2) c->properties->imageGranularity.width /= 2;
}

FAULT(support_unsupported_sparse_listed, support, support, sparse_query,
      "1D R8G8B8A8_SRGB has sparse format properties") {
    if (c->image->format == VK_FORMAT_R8G8B8A8_SRGB && is_1d(c->image) && !c->of_image) c->listed = true;
}

FAULT(support_sparse_image_unlisted, support, support, sparse_query, "B8G8R8A8_SRGB has no sparse format properties") {
    if (c->image->format == VK_FORMAT_B8G8R8A8_SRGB && !c->of_image) c->listed = false;
}

FAULT(support_wrong_sparse_requirements, support, support, sparse_query,
      "R8G8B8A8_SNORM has smaller blocks than its images") {
    if (c->image->format == VK_FORMAT_R8G8B8A8_SNORM && !c->of_image) c->properties->imageGranularity.height /= 2;
}

FAULT(support_needless_sparse_requirements, support, support, sparse_query,
      "every image of R8_UNORM has sparse memory requirements") {
    if (c->image->format == VK_FORMAT_R8_UNORM && c->of_image) c->listed = true;
}

FAULT(support_layout_queries_differ, support, support, layout, "R8G8B8A8_UINT: the second form has no size") {
    if (c->image->format == VK_FORMAT_R8G8B8A8_UINT && c->form == VERSION_2) c->layout->size = 0;
}

FAULT(support_device_layout_differs, support, support, layout, "R8G8B8A8_SINT: without an image, twice the rowPitch") {
    if (c->image->format == VK_FORMAT_R8G8B8A8_SINT && c->form == WITHOUT_IMAGE) c->layout->rowPitch *= 2;
}

FAULT(support_all, support-set, support, format_query, "every fault of the group support") {
    fault_support_format_queries_differ_at_format_query(c);
    fault_support_required_format_missing_at_format_query(c);
    fault_support_required_feature_missing_at_format_query(c);
    fault_support_forbidden_feature_at_format_query(c);
    fault_support_bad_modifier_list_at_format_query(c);
}

ALSO(support_all, image_query) {
    fault_support_required_format_missing_at_image_query(c);
    fault_support_required_image_refused_at_image_query(c);
    fault_support_feature_unusable_at_image_query(c);
    fault_support_usage_without_feature_at_image_query(c);
    fault_support_refusal_not_zeroed_at_image_query(c);
    fault_support_image_queries_differ_at_image_query(c);
    fault_support_fewer_is_stricter_at_image_query(c);
    fault_support_host_transfer_changes_limits_at_image_query(c);
    fault_support_wrong_max_extent_at_image_query(c);
    fault_support_wrong_max_mip_levels_at_image_query(c);
    fault_support_wrong_max_array_layers_at_image_query(c);
    fault_support_wrong_max_resource_size_at_image_query(c);
    fault_support_excess_sample_counts_at_image_query(c);
    fault_support_missing_sample_counts_at_image_query(c);
    fault_support_invalid_modifier_supported_at_image_query(c);
}

ALSO(support_all, modifier_query) {
    fault_support_wrong_modifier_at_modifier_query(c);
}

ALSO(support_all, sparse_query) {
    fault_support_sparse_queries_differ_at_sparse_query(c);
    fault_support_unsupported_sparse_listed_at_sparse_query(c);
    fault_support_sparse_image_unlisted_at_sparse_query(c);
    fault_support_wrong_sparse_requirements_at_sparse_query(c);
    fault_support_needless_sparse_requirements_at_sparse_query(c);
}

ALSO(support_all, create_image) {
    fault_support_own_layout_refused_at_create_image(c);
}

ALSO(support_all, layout) {
    fault_support_explicit_layout_differs_at_layout(c);
    fault_support_layout_queries_differ_at_layout(c);
    fault_support_device_layout_differs_at_layout(c);
}
