package dev.vkimgfuzz.oracles.internal.claims;

import dev.vkimgfuzz.oracles.internal.traits.StepOutline;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.ArrayList;
import java.util.List;

/**
 * How a case fails: the first part of a finding's name.
 *
 * @param activity the kind of step, or for the validity check a VUID; empty where the check says it all
 */
public record Symptom(Check check, String activity, Claim claim) {
    /** The activity of a case without steps: its images are filled and read back. */
    public static final String ROUND_TRIP = "round-trip";

    private static final int LONGEST_NAME = 200;

    public static Symptom of(Check check, Claim claim) {
        return new Symptom(check, "", claim);
    }

    /** A symptom of running the commands of {@code subject}. It is put down to the last step. */
    public static Symptom ofCommands(Case subject, Claim claim) {
        Op last = null;
        for (Step step : subject.steps()) {
            if (step.op() != Op.GET_SUBRESOURCE_LAYOUT && (last == null || blame(step.op()) >= blame(last))) {
                last = step.op();
            }
        }
        if (last != null) {
            return new Symptom(Check.of(last), activityOf(last), claim);
        }
        // Without steps there is only the filling and reading back, which takes draws for a multisampled image.
        boolean drawn = subject.images().stream().anyMatch(Image::isMultisampled);
        return new Symptom(drawn ? Check.ATTACHMENT : Check.TRANSFER, ROUND_TRIP, claim);
    }

    /** A step that moves texels comes before a barrier or a bind, and that before a command buffer. */
    private static int blame(Op op) {
        return op == Op.BEGIN_COMMAND_BUFFER ? 0 : op.original() == Op.PIPELINE_BARRIER || op == Op.BIND_SPARSE ? 1 : 2;
    }

    /** A disagreement with the validation layer about one rule. */
    public static Symptom ofRule(String vuid, Claim claim) {
        return new Symptom(Check.VALIDITY, vuid.replaceFirst("^VUID-", "").replaceAll("[^\\w-]", "-"), claim);
    }

    public static String activityOf(Op op) {
        return StepOutline.kindOf(op).activity();
    }

    /** Whether a simpler case that shows {@code other} can still be the same fault. */
    public boolean isLike(Symptom other) {
        if (check == Check.VALIDITY || other.check == Check.VALIDITY) {
            return equals(other);
        }
        // Shrinking may drop the last step, and misplaced texels show as any of several claims.
        return claim.isAboutTexels()
                ? other.claim.isAboutTexels()
                : (claim == other.claim || (claim.isLoss() && other.claim.isLoss()))
                        && activity.isEmpty() == other.activity.isEmpty();
    }

    public String label() {
        if (check == Check.VALIDITY) {
            return "validity." + claim.label() + (activity.isEmpty() ? "" : "." + activity);
        }
        return check.label() + (activity.isEmpty() ? "" : "." + activity) + "." + claim.label();
    }

    /** The name of the finding whose minimal case is {@code minimal}. */
    public String name(Case minimal) {
        if (check == Check.VALIDITY) {
            return label();
        }
        List<String> parts = new ArrayList<>(List.of(label()));
        if (activity.isEmpty() && minimal.images().stream().allMatch(image -> image.imageType() == ImageType.TYPE_2D)) {
            parts.add("2d");
        }
        parts.addAll(Traits.of(minimal).nameParts());
        if (check == Check.LAYOUT) {
            parts.remove(Trait.LINEAR.label());
        }
        String name = String.join(".", parts);
        return name.length() <= LONGEST_NAME ? name : name.substring(0, name.lastIndexOf('.', LONGEST_NAME));
    }

    public boolean isRoundTrip() {
        return activity.equals(ROUND_TRIP);
    }

    /** Whether {@code name} is that of a finding with this symptom. */
    public boolean begins(String name) {
        return (name + ".").startsWith(label() + ".");
    }

    public boolean isSameStep(Symptom other) {
        return check == other.check && activity.equals(other.activity);
    }
}
