package dev.vkimgfuzz.harness.internal.checks;

import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.Collections;
import java.util.Set;
import java.util.regex.Pattern;

/** A device whose submits succeed and do nothing, as under a kernel shim. */
public final class IdleDevice {
    /** The one case that is blamed, so that such a device has one finding and not one for each kind of step. */
    public static final Case CASE = Case.of(Image.of(
            ImageType.TYPE_2D,
            Format.R8G8B8A8_UNORM,
            new Extent(1, 1, 1),
            Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST)));

    public static final Symptom SYMPTOM = Symptom.of(Check.TRANSFER, Claim.NOTHING_EXECUTED);

    private static final Set<Check> OF_COMMANDS = Set.of(Check.TRANSFER, Check.VIEW, Check.ATTACHMENT);

    /** The signatures of an assertion, and of a death or an error in a call that only records or creates. */
    private static final Pattern ON_HOST = Pattern.compile("^(assertion|panic) |\\bvk(?!Queue)[A-Z]");

    private IdleDevice() {}

    static Observation observation() {
        return new Observation(
                SYMPTOM,
                CASE,
                () -> Evidence.of(
                        "the device executes nothing: a submit succeeded, but vkCmdFillBuffer and vkCmdCopyBuffer wrote no byte\n"
                                + "if the driver runs under a kernel shim, give --no-gpu"));
    }

    /** Whether any of {@code checks} judges less on such a device. */
    public static boolean limits(Set<Check> checks) {
        return checks.contains(Check.LAYOUT) || !Collections.disjoint(checks, OF_COMMANDS);
    }

    /**
     * Whether the fault of this name and signature may need a device that executes in order to show. That holds for
     * wrong texels of a host copy too, which may be wrong only to the device.
     */
    public static boolean mayHide(String name, Signature signature) {
        boolean ofCommands = OF_COMMANDS.stream().anyMatch(check -> name.startsWith(check.label() + "."));
        return Symptom.of(Check.LAYOUT, Claim.WRONG_ADDRESS).begins(name)
                || (ofCommands && !ON_HOST.matcher(signature.detail()).find());
    }
}
