package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.Command;
import dev.vkimgfuzz.harness.internal.plan.DryPlanner;
import dev.vkimgfuzz.harness.internal.plan.FirstInvalid;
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
        FirstInvalid invalid = new FirstInvalid(whole, judgement);
        Optional<Violation> first = invalid.violations().stream().findFirst();
        String path = first.map(Violation::path).orElse("");
        Case subject = invalid.through();
        Plan plan = DryPlanner.plan(subject, invalid.exists())
                .orElseThrow(() -> new IllegalArgumentException("it needs more memory than a case may take"));
        program.set("layer", true);
        program.set(
                "brokenRules",
                Stream.concat(first.stream(), judgement.violations().stream())
                        .flatMap(violation -> numbersOf(violation.vuid()))
                        .distinct()
                        .map(Inert::string)
                        .toList());
        boolean provokes = DryPlanner.provokes(subject, invalid.exists());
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
            calls.write(main, command);
        }
        main.gap();
        main.call("conclude");
        program.define(Program.MAIN, main);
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
