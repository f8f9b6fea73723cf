package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.harness.internal.plan.Planner;
import dev.vkimgfuzz.harness.internal.plan.ValidRun;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.List;
import java.util.stream.Stream;

/** Writes a valid case, after its history, as the harness runs it. */
final class DriverProgram {
    private DriverProgram() {}

    static void write(Program program, Case subject, Aim aim) {
        program.set("mostBytes", (Budget.bytes(subject) >> 20) + " << 20");
        program.set("judgedCalls", aim.judgedCalls());
        program.set("judgesMemory", aim.judgesMemory());
        program.set("creationSuffices", aim.creationSuffices(subject));
        List<Case> cases = inOrder(subject).toList();
        Body main = program.start(cases);
        for (int i = 0; i + 1 < cases.size(); i++) {
            Body earlier = new Body();
            write(program, cases.get(i), Aim.CALLS_ONLY, earlier, "before" + i + "_");
            program.define("static void before" + i + "(void)", earlier, Aim.CALLS_ONLY);
            main.call("run_before", "before" + i);
            if (!cases.get(i).disabledFeatures().equals(cases.get(i + 1).disabledFeatures())) {
                main.call("reopen_device", Program.disabledIn(cases.get(i + 1)));
            }
        }
        write(program, subject, aim, main, "");
        program.defineMain(main, aim, "finish(PASS)");
    }

    private static Stream<Case> inOrder(Case subject) {
        return Stream.concat(subject.before().stream().flatMap(DriverProgram::inOrder), Stream.of(subject));
    }

    /** {@code prefix} is what the names of this case's functions start with. */
    private static void write(Program program, Case subject, Aim aim, Body body, String prefix) {
        Budget.whyNot(subject, Budget.MOST_TEXELS).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        DeviceProfile profile = program.profile.without(subject.disabledFeatures());
        Plan plan = aim.runsCommands() ? Planner.plan(subject, profile, aim.checks(), program.gpu) : null;
        Case needed = plan != null
                ? plan.asCase()
                : Case.of(subject.images(), aim.asserts(Claim.VIEW_REFUSED) ? subject.views() : List.of(), List.of());
        Needs.write(program, prefix + "check_support", needed, needed.images().size(), profile, body);
        CasePrinter printer = new CasePrinter(program, subject, aim, body);
        ValidRun run = new ValidRun(subject, plan, aim.checks(), printer, printer.facts(), new ValidRun.Listener() {});
        if (run.create(aim.hasSiblings(subject))) {
            run.prepare();
            while (run.advance()) {
                body.call("submit_and_wait");
            }
            run.compare(program.gpu);
        }
    }
}
