package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.List;

/** The queries of a physical device in each of their forms, with the answers as they come. */
public interface Answers {
    /** Which form of a query is called. */
    enum Form {
        ORIGINAL,
        VERSION_2
    }

    DeviceLimits limits();

    /** VkFormatProperties. */
    FormatAnswer format(Format format, Form form);

    /** VkFormatProperties3. Needs VK_KHR_format_feature_flags2. */
    FormatAnswer wideFormat(Format format);

    /** The original form takes no chain. */
    ImageAnswer image(ImageQuery query, Form form);

    /** The sparse format properties for the format, type, samples, usage and tiling of {@code image}. */
    List<SparseFormat> sparse(Image image, Form form);
}
