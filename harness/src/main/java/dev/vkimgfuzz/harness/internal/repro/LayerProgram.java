package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.checks.LayerJudge;
import dev.vkimgfuzz.harness.internal.plan.Command;
import dev.vkimgfuzz.harness.internal.plan.DryPlanner;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes a case's own calls for the validation layer, up to the first that the oracle finds invalid. */
final class LayerProgram {
    private LayerProgram() {}

    static void write(Program program, Case whole) {
        Judgement judgement = Validity.judge(whole, program.profile);
        Optional<Violation> first = judgement.violations().isEmpty()
                ? Optional.empty()
                : Optional.of(LayerJudge.firstViolation(whole, judgement));
        String path = first.map(Violation::path).orElse("");
        Case subject = upTo(whole, path);
        Plan plan = DryPlanner.plan(subject, !path.startsWith("steps"))
                .orElseThrow(() -> new IllegalArgumentException("it needs more memory than a case may take"));
        program.set("layer", true);
        program.set(
                "brokenRules",
                Stream.concat(first.stream(), judgement.violations().stream())
                        .flatMap(violation -> numbersOf(violation.vuid()))
                        .distinct()
                        .map(Inert::string)
                        .toList());
        boolean provokes = path.startsWith("steps")
                && subject.steps().get(subject.steps().size() - 1).op().isHostCopy();
        program.set(
                "provoked",
                provokes
                        ? DryPlanner.PROVOKED.stream()
                                .sorted()
                                .map(Inert::string)
                                .toList()
                        : List.of());
        program.reserve(plan);
        Body main = program.start(List.of(subject));
        program.outline("check_support", Needs.of(subject, program.profile.without(subject.disabledFeatures())), main);
        Consumer<String> announce =
                call -> first.filter(violation -> path.startsWith(call)).ifPresent(violation -> {
                    main.heading(path + " breaks " + violation.vuid() + ": " + violation.message());
                    if (!call.startsWith("steps") || provokes) {
                        main.add(Code.of("at_last_call = true"));
                    }
                });
        for (int i = 0; i < subject.images().size(); i++) {
            announce.accept("images[" + i + "]");
            Creation.image(main, i, subject.images().get(i), !path.startsWith("images[" + i + "]"));
        }
        bind(main, subject);
        for (int i = 0; i < subject.views().size(); i++) {
            announce.accept("views[" + i + "]");
            Creation.view(main, i, subject.views().get(i), false);
        }
        Creation.buffers(main, program.data, plan);
        Calls calls = new Calls(plan, program.data);
        int step = 0;
        for (Command command : plan.commands()) {
            if (step < subject.steps().size()
                    && Calls.carries(command, subject.steps().get(step))) {
                main.heading(Calls.title(step, subject.steps().get(step)));
                announce.accept("steps[" + step++ + "]");
            }
            // Only the change of layouts before the first step is submitted.
            if (!(command instanceof Command.Wait)
                    || (step == 0 && plan.commands().get(0) instanceof Command.Barrier)) {
                calls.write(main, command);
            } else if (step > 0) {
                main.call("drop_commands");
            }
        }
        main.gap();
        main.call("conclude");
        program.define(Program.MAIN, main);
    }

    /** The case without the calls after the one that {@code path} lies in. */
    private static Case upTo(Case whole, String path) {
        int images = countUpTo("images", path, whole.images().size());
        int views = path.startsWith("images[")
                ? 0
                : countUpTo("views", path, whole.views().size());
        int steps = path.startsWith("images[") || path.startsWith("views[")
                ? 0
                : countUpTo("steps", path, whole.steps().size());
        return new Case(
                whole.images().subList(0, images),
                whole.views().subList(0, views),
                whole.steps().subList(0, steps),
                whole.disabledFeatures(),
                List.of());
    }

    private static int countUpTo(String list, String path, int all) {
        return path.startsWith(list + "[")
                ? Integer.parseInt(path.substring(list.length() + 1, path.indexOf(']'))) + 1
                : all;
    }

    private static Stream<String> numbersOf(String vuid) {
        Stream<String> others = Rules.idOf(vuid).stream()
                .mapToObj(Rules.all()::get)
                .flatMap(rule -> Stream.concat(Stream.of(rule.vuid()), rule.aliases().stream()));
        return Stream.concat(Stream.of(vuid), others);
    }

    private static void bind(Body main, Case subject) {
        Set<Integer> needed = new TreeSet<>();
        subject.views().forEach(view -> needed.add(view.image()));
        subject.steps().forEach(step -> needed.addAll(step.images()));
        for (int index : needed) {
            Image image = subject.images().get(index);
            if (Creation.isBindable(image)) {
                Creation.requirements(main, index, image);
                Creation.bind(main, index, image);
                main.call("bound", Values.image(index));
            } else if (image.binding() != Binding.UNBOUND && !image.isSparse()) {
                throw new IllegalArgumentException("an image with an external format cannot be given memory");
            }
        }
    }
}
