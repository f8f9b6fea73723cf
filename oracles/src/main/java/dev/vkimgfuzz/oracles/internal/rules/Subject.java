package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;

/** What a rule is asked about: one part of a case on one device. */
abstract class Subject {
    final DeviceProfile device;
    final int index;
    private final String list;
    private final int element;

    /** {@code list[index]} is the part of the case, and {@code element} the region or range within a step. */
    Subject(DeviceProfile device, String list, int index, int element) {
        this.device = device;
        this.list = list;
        this.index = index;
        this.element = element;
    }

    /** Region or range {@code element} of the step that {@code whole} is about. */
    Subject(Subject whole, int element) {
        this(whole.device, whole.list, whole.index, element);
    }

    final boolean has(Feature feature) {
        return device.has(feature);
    }

    final boolean has(Extension extension) {
        return device.has(extension);
    }

    final long limit(Limit limit) {
        return device.limit(limit);
    }

    /** Whether the device is a portability subset that goes without {@code feature}. */
    final boolean lacksPortable(Feature feature) {
        return has(Extension.PORTABILITY_SUBSET) && !has(feature);
    }

    final String path() {
        return list + "[" + index + "]";
    }

    final String pathOf(Field<?> field) {
        return path() + "." + locate(field.path());
    }

    /** Where a field of this subject is within its image, view or step. */
    String locate(String path) {
        return path.replace("#", Integer.toString(element));
    }
}
