package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Listing;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.ImageQuery;

/** The queries of a physical device in each of their forms, with the answers as they come. */
public interface Answers {
    /** Which form of a query is called. */
    enum Form {
        ORIGINAL,
        VERSION_2
    }

    Cond has(Feature feature);

    Cond has(Extension extension);

    DeviceLimits limits();

    /** VkFormatProperties. */
    FormatAnswer format(Format format, Form form);

    /** VkFormatProperties3. Needs VK_KHR_format_feature_flags2. */
    FormatAnswer wideFormat(Format format);

    /** The features that either of the two structs has. */
    FormatAnswer features(Num format);

    /** Needs VK_EXT_image_drm_format_modifier. */
    Listing<ModifierAnswer> modifiers(Format format);

    ImageAnswer image(ImageQuery query);

    ImageAnswer image(PlainQuery query, Form form);

    /** The sparse format properties for the format, type, samples, usage and tiling of {@code image}. */
    Listing<SparseFormat> sparse(Image image, Form form);
}
