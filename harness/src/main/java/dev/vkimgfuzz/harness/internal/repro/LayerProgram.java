package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.DryRun;
import dev.vkimgfuzz.harness.internal.plan.FirstInvalid;
import dev.vkimgfuzz.harness.internal.plan.Machine;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes a case's own calls for the validation layer, up to the first that the oracle finds invalid. */
final class LayerProgram {
    private LayerProgram() {}

    static Program write(Case whole, DeviceProfile profile) {
        Program program = new Program(new WholeDevice(profile), true);
        Judgement judgement = Validity.judge(whole, profile);
        FirstInvalid invalid = new FirstInvalid(whole, judgement);
        Optional<Violation> first = invalid.violations().stream().findFirst();
        String path = first.map(Violation::path).orElse("");
        Case subject = invalid.through();
        DeviceProfile reduced = profile.without(subject.disabledFeatures());
        Body main = program.start(Program.ARGUMENT, List.of(subject));
        int supported = subject.images().size() - (path.startsWith("images") ? 1 : 0);
        CasePrinter printer = new CasePrinter(program, reduced, subject, Aim.CALLS_ONLY, main);
        Needs.write(program, subject, supported, reduced, printer.out);
        DryRun run = new DryRun(subject, invalid.exists(), printer, printer.facts());
        program.set("layer", true);
        program.set(
                "brokenRules",
                Stream.concat(first.stream(), judgement.violations().stream())
                        .flatMap(violation -> numbersOf(violation.vuid()))
                        .distinct()
                        .map(Inert::string)
                        .toList());
        program.set(
                "provoked",
                run.provokes()
                        ? DryRun.PROVOKED.stream().sorted().map(Inert::string).toList()
                        : List.of());
        printer.announceTo((part, index) -> {
            if (path.startsWith(part.name().toLowerCase(Locale.ROOT) + "s[" + index + "]")) {
                main.comment(path + " breaks " + first.orElseThrow().vuid() + ": "
                        + first.orElseThrow().message());
                if (part != Machine.Part.STEP || run.provokes()) {
                    main.action(Code.of("at_last_call = true"));
                }
            }
        });
        run.run(() -> main.call("submit_and_wait")).ifPresent(why -> {
            throw new IllegalArgumentException(why);
        });
        main.call("conclude");
        program.define(Program.MAIN, main, Aim.CALLS_ONLY);
        return program;
    }

    private static Stream<String> numbersOf(String vuid) {
        Stream<String> others = Rules.idOf(vuid).stream()
                .mapToObj(Rules.all()::get)
                .flatMap(rule -> Stream.concat(Stream.of(rule.vuid()), rule.aliases().stream()));
        return Stream.concat(Stream.of(vuid), others);
    }
}
