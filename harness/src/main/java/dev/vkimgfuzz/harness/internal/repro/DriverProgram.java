package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.plan.Command;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.harness.internal.plan.Planner;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Writes a valid case as the harness runs it: creation, commands, comparison. */
final class DriverProgram {
    /** The cases of a history make every call and judge nothing, like one that ends in a crash. */
    private static final Aim CALLS_ONLY = new Aim(Optional.of(Symptom.of(Check.MEMORY, Claim.CRASH)));

    private final Program program;
    private final Case subject;
    private final DeviceProfile profile;
    private final Aim aim;
    private final Plan plan;
    private final Body body;

    /** What the names of this case's functions start with. */
    private final String prefix;

    private DriverProgram(Program program, Case subject, Aim aim, Body body, String prefix) {
        if (!Budget.fits(subject)) {
            throw new IllegalArgumentException("it needs more memory than a case may take");
        }
        this.program = program;
        this.subject = subject;
        this.aim = aim;
        this.body = body;
        this.prefix = prefix;
        profile = program.profile.without(subject.disabledFeatures());
        plan = aim.runsCommands()
                ? Planner.plan(subject, profile, aim.checks(), program.gpu)
                : new Plan(
                        subject.images(),
                        aim.asserts(Claim.VIEW_REFUSED) ? subject.views() : List.of(),
                        List.of(),
                        List.of(),
                        Set.of(),
                        new ImageState(subject));
    }

    static void write(Program program, Case subject, Aim aim) {
        for (Claim claim : Claim.values()) {
            program.set(claim.name(), aim.asserts(claim));
        }
        program.set("judgedCalls", aim.judgedCalls());
        program.set("judgesMemory", aim.judgesMemory());
        program.set("creationSuffices", aim.creationSuffices(subject));
        List<Case> cases = inOrder(subject).toList();
        Body main = program.start(cases);
        for (int i = 0; i + 1 < cases.size(); i++) {
            Body earlier = new Body();
            new DriverProgram(program, cases.get(i), CALLS_ONLY, earlier, "before" + i + "_").write();
            program.define("static void before" + i + "(void)", earlier);
            main.call("run_before", "before" + i);
            if (!cases.get(i).disabledFeatures().equals(cases.get(i + 1).disabledFeatures())) {
                main.call("reopen_device", Program.disabledIn(cases.get(i + 1)));
            }
        }
        new DriverProgram(program, subject, aim, main, "").write();
        main.call("finish", "PASS");
        program.define(Program.MAIN, main);
    }

    private static Stream<Case> inOrder(Case subject) {
        return Stream.concat(subject.before().stream().flatMap(DriverProgram::inOrder), Stream.of(subject));
    }

    private void write() {
        program.reserve(plan);
        program.outline(prefix + "check_support", Needs.of(Needs.caseOf(plan), profile), body);
        ImageClaims images = new ImageClaims(body, program.data, profile, aim, hasSiblings());
        for (int i = 0; i < subject.images().size(); i++) {
            images.write(i, subject.images().get(i));
        }
        for (int i = 0; i < Math.min(subject.views().size(), plan.views().size()); i++) {
            Image image = subject.imageOf(subject.views().get(i));
            if (!Creation.isBindable(image) && !image.isSparse()) {
                body.call("give_up", Inert.string("an image with an external format cannot be given memory"));
                return;
            }
            Creation.view(body, i, subject.views().get(i), !image.isSparse());
        }
        body.gap();
        if (!plan.used().stream().map(plan.images()::get).allMatch(Creation::isBindable)) {
            body.call("give_up", Inert.string("a step uses an image that cannot be given memory"));
        } else if (!plan.commands().isEmpty()) {
            commands();
            compare();
        }
    }

    /** A crash in another stage can depend on the siblings only of an image before it. */
    private boolean hasSiblings() {
        return subject.steps().isEmpty()
                && (subject.images().size() > 1
                        || aim.symptom().map(one -> one.check() == Check.MEMORY).orElse(true));
    }

    /** What comes before the first step and after the last goes into functions, so that the steps stand out. */
    private void commands() {
        Body before = prepare();
        Body after = new Body();
        Calls calls = new Calls(plan, program.data);
        List<Command> all = plan.commands();
        int next = 0;
        for (int step = 0; step < subject.steps().size(); step++) {
            int at = next;
            while (!Calls.carries(all.get(at), subject.steps().get(step))) {
                at++;
            }
            if (step == 0) {
                for (int end = at > 0 && all.get(at - 1) instanceof Command.Barrier ? at - 1 : at; next < end; next++) {
                    calls.write(before, all.get(next));
                }
                program.outline(prefix + "fill_images", before, body);
            }
            body.heading(Calls.title(step, subject.steps().get(step)));
            for (; next <= at; next++) {
                calls.write(body, all.get(next));
            }
        }
        if (subject.steps().isEmpty()) {
            program.outline(prefix + "prepare_memory", before, body);
        }
        all.subList(next, all.size())
                .forEach(command -> calls.write(subject.steps().isEmpty() ? body : after, command));
        body.gap();
        program.outline(prefix + "read_back", after, body);
    }

    private Body prepare() {
        Body before = new Body();
        for (int i = subject.images().size(); i < plan.images().size(); i++) {
            Creation.image(before, i, plan.images().get(i), true);
            Creation.requirements(before, i, plan.images().get(i));
            Creation.bind(before, i, plan.images().get(i));
        }
        for (int i = subject.views().size(); i < plan.views().size(); i++) {
            Creation.view(before, i, plan.views().get(i), true);
        }
        Creation.buffers(before, program.data, plan);
        plan.used().forEach(image -> before.call("poison", Values.image(image)));
        before.gap();
        return before;
    }

    private void compare() {
        Body checks = new Body();
        Comparisons comparisons = new Comparisons(checks, program.data);
        boolean proves = aim.asserts(Claim.WRONG_ADDRESS);
        if (proves || aim.asserts(Claim.WRONG_TEXEL)) {
            if (!plan.used().isEmpty()) {
                checks.call("expect_guards_intact");
            }
            comparisons.write(plan, false);
        }
        if (proves) {
            if (aim.symptom().isPresent()) {
                checks.call("need_right_copies");
            }
            comparisons.write(plan, true);
        }
        program.outline(prefix + "compare", checks, body);
    }
}
