package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.Backing;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.harness.internal.plan.Planner;
import dev.vkimgfuzz.harness.internal.plan.ValidRun;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.internal.texels.Expected;
import dev.vkimgfuzz.oracles.internal.texels.Place;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Peer;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Writes a valid case, after its history, as the harness runs it. */
final class DriverProgram {
    private final Program program;
    private final DeviceProfile profile;

    DriverProgram(Program program, DeviceProfile profile) {
        this.program = program;
        this.profile = profile;
    }

    /** The case as a program of its own. */
    static Program write(Case subject, DeviceProfile profile, Aim aim, boolean gpu) {
        boolean lean = aim.symptom().isPresent()
                && subject.before().isEmpty()
                && subject.steps().stream().noneMatch(step -> step.op() == Op.BEGIN_COMMAND_BUFFER)
                && Sharing.of(subject.images()).memories().stream()
                        .noneMatch(memory -> memory.hasPeer(Peer.SECOND_DEVICE))
                && !profile.has(Extension.PORTABILITY_SUBSET);
        DeviceSetup device = lean ? new LeastDevice(profile) : new WholeDevice(profile);
        Program program = write(subject, profile, aim, new Program(device, gpu));
        if (!program.judges && !aim.seen().isEmpty() && !aim.destroys()) {
            // The evidence names no place that the program knows.
            return write(subject, profile, new Aim(aim.symptom(), ""), gpu);
        }
        return device instanceof LeastDevice least && least.settle(program.words)
                ? write(subject, profile, aim, new Program(device, gpu))
                : program;
    }

    private static Program write(Case subject, DeviceProfile profile, Aim aim, Program program) {
        boolean suffices = aim.creationSuffices(subject);
        program.set("mostBytes", Program.bytes(Budget.bytes(subject)));
        program.set("judgedCalls", aim.judgedCalls());
        program.set("creationSuffices", suffices);
        boolean large = suffices && !Budget.isSmall(subject);
        program.set(
                "excusesMemory",
                !aim.judgesMemory()
                        && (large || !program.isLean() || !aim.judgedCalls().isEmpty()));
        program.allow("distrustsRequirements", large);
        program.allow("watchful", aim.isWatchful());
        program.allow("mayLoseDevice", aim.runsCommands());
        program.allow("odd", subject.images().stream().anyMatch(image -> image.binding() == Binding.MINIMALLY_ALIGNED));
        program.allow("dedicated", subject.images().stream().anyMatch(Backing::mayBeDedicated));
        program.allow(
                "unmapped",
                profile.memoryTypes().stream()
                        .anyMatch(type ->
                                type.has(MemoryProperty.DEVICE_LOCAL) && !type.has(MemoryProperty.HOST_COHERENT)));
        Body main = program.start(Program.ARGUMENT, inOrder(subject).toList());
        new DriverProgram(program, profile).write(subject, aim, main, "before");
        program.define(Program.MAIN, main, aim);
        return program;
    }

    static Stream<Case> inOrder(Case subject) {
        return Stream.concat(subject.before().stream().flatMap(DriverProgram::inOrder), Stream.of(subject));
    }

    /** Goes on in a {@code body} that has opened the device, and ends it. Each earlier case is a function of that {@code stem}. */
    void write(Case subject, Aim aim, Body body, String stem) {
        List<Case> cases = inOrder(subject).toList();
        for (int i = 0; i + 1 < cases.size(); i++) {
            Body earlier = new Body();
            writeAlone(cases.get(i), Aim.CALLS_ONLY, earlier);
            program.define("static void " + stem + i + "(void)", earlier, Aim.CALLS_ONLY);
            body.call("run_before", stem + i);
            if (!cases.get(i).disabledFeatures().equals(cases.get(i + 1).disabledFeatures())) {
                body.call("reopen_device", Program.disabledIn(cases.get(i + 1)));
            }
        }
        writeAlone(subject, aim, body);
        if (aim.destroys()) {
            body.call("close_device");
        }
        body.add(Body.Role.ENDING, Set.of(), Code.call("finish", "PASS"));
    }

    private void writeAlone(Case subject, Aim aim, Body body) {
        Budget.whyNot(subject, Budget.MOST_TEXELS).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        DeviceProfile reduced = profile.without(subject.disabledFeatures());
        Plan plan = aim.runsCommands() ? plan(subject, reduced, aim) : null;
        Case needed = plan != null
                ? plan.asCase()
                : Case.of(
                        subject.images(),
                        aim.asserts(Claim.VIEW_REFUSED) || aim.checks().contains(Check.LIFETIME)
                                ? subject.views()
                                : List.of(),
                        List.of());
        CasePrinter printer = new CasePrinter(program, reduced, subject, aim, body);
        Needs.write(program, needed, needed.images().size(), reduced, printer.out);
        ValidRun run = new ValidRun(subject, plan, aim.checks(), printer, printer.facts(), new ValidRun.Listener() {});
        if (run.create(aim.hasSiblings(subject), program.gpu)) {
            run.prepare();
            while (run.advance()) {
                body.call("submit_and_wait");
            }
            run.compare(program.gpu);
        }
        if (aim.destroys()) {
            printer.destroyAll();
        }
    }

    /** If the evidence names wrong texels, no other image is read back. */
    private Plan plan(Case subject, DeviceProfile reduced, Aim aim) {
        Plan whole = Planner.plan(subject, reduced, aim.checks(), program.gpu);
        List<Expected> seen = whole.expected().stream().filter(aim::hasSeen).toList();
        if (aim.seen().isEmpty() || seen.isEmpty()) {
            return whole;
        }
        return Planner.plan(
                subject,
                reduced,
                aim.checks(),
                program.gpu,
                image -> seen.stream()
                        .anyMatch(one -> one instanceof Expected.Box box
                                && box.place().kind() == Place.Kind.IMAGE
                                && box.place().index() == image));
    }
}
