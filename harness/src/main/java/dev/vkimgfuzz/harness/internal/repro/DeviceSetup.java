package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.Map;

/** What a program enables on its device. Only what the profile has is asked for or needed. */
sealed interface DeviceSetup permits WholeDevice, LeastDevice {
    Cond has(Feature feature);

    Cond has(Extension extension);

    Cond hasVersion(int minor);

    /** Has the program skip on a device without it. */
    void need(Feature feature, QuestionPrinter out);

    void need(Extension extension, QuestionPrinter out);

    void needVersion(int minor, QuestionPrinter out);

    /** The x of the Vulkan 1.x whose commands the program may call by name. */
    int linkedVersion();

    /** The values for the template of the device. */
    Map<String, Object> values(Literals literals);
}
