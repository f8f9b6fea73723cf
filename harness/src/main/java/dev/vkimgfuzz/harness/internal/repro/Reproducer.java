package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.report.CaseText;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A case as one C file. The program exits 0 on a right driver, 1 on a wrong one and 77 where it cannot tell. */
public final class Reproducer {
    private Reproducer() {}

    /**
     * How the driver was started.
     *
     * @param gpu false if only what the host does is to be judged
     * @param launcher what must stand before the program in a shell; may be empty
     */
    public record Start(boolean gpu, String launcher) {
        public Start(boolean gpu, Target target) {
            this(gpu, target.launcher());
        }
    }

    /** For a driver that executes, and needs only its manifest. */
    public static String source(Case subject, DeviceProfile profile, Optional<Symptom> symptom) {
        return source(subject, profile, symptom, "", new Start(true, ""));
    }

    /**
     * With a symptom the program asserts only that; without, everything. An invalid case, like a symptom of the
     * validity check, gives a program that sets the validation layer against the oracle.
     *
     * @param profile the device on which the case was run
     * @param seen the text of the symptom's evidence, which narrows the program to one place; may be empty
     * @throws IllegalArgumentException if the harness would not run the case there; the message says why
     */
    public static String source(
            Case subject, DeviceProfile profile, Optional<Symptom> symptom, String seen, Start start) {
        Judgement judgement = Validity.judge(subject, profile);
        if (!judgement.doubts().isEmpty()) {
            throw new IllegalArgumentException(
                    "unspecified on this device: " + judgement.doubts().get(0));
        }
        boolean valid = judgement.verdict() == Verdict.VALID;
        boolean layer = symptom.map(one -> one.claim().isAboutLayer()).orElse(!valid);
        if (!layer && !valid) {
            throw new IllegalArgumentException(
                    "invalid on this device: " + judgement.violations().get(0).vuid());
        }
        Case shown = layer ? subject.withBefore(List.of()) : subject;
        // That nothing executes shows as wrong texels, to a program that expects it to.
        boolean idle =
                symptom.filter(one -> one.claim() == Claim.NOTHING_EXECUTED).isPresent();
        Aim aim =
                idle ? new Aim(Optional.of(Symptom.ofCommands(shown, Claim.WRONG_TEXEL)), "") : new Aim(symptom, seen);
        Program program = layer
                ? LayerProgram.write(shown, profile)
                : DriverProgram.write(shown, profile, aim, start.gpu() || idle);
        program.set("launcher", start.launcher().isEmpty() ? "" : Inert.comment(start.launcher()) + " ");
        program.set("heading", Inert.commentText(heading(shown, profile, symptom)));
        program.set("code", program.takeCode().strip());
        return program.link("program.c");
    }

    private static List<String> heading(Case subject, DeviceProfile profile, Optional<Symptom> symptom) {
        List<String> lines = new ArrayList<>();
        symptom.ifPresent(one -> lines.addAll(
                List.of(one.name(subject), "Expected: " + one.claim().statement())));
        lines.add("Device: " + profile.deviceName() + ", " + profile.driver());
        lines.addAll(CaseText.lines(subject));
        return lines;
    }
}
