package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.harness.internal.calls.Member;
import dev.vkimgfuzz.harness.internal.calls.Shader;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.plan.Backing;
import dev.vkimgfuzz.harness.internal.plan.Descriptors;
import dev.vkimgfuzz.harness.internal.plan.DeviceFacts;
import dev.vkimgfuzz.harness.internal.plan.HostBuffer;
import dev.vkimgfuzz.harness.internal.plan.Machine;
import dev.vkimgfuzz.harness.internal.plan.MemoryRequest;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.harness.internal.vulkan.Natives;
import dev.vkimgfuzz.harness.internal.vulkan.Spirv;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Prints the calls of one case into a C function. */
final class CasePrinter implements Machine {
    private final Program program;
    private final Case subject;
    private final Aim aim;
    private final QuestionPrinter out;
    private final Map<List<Object>, Num> shared = new HashMap<>();
    private final DeviceFacts facts;
    private BiConsumer<Part, Integer> announcer = (part, index) -> {};
    private boolean provingLayout;

    CasePrinter(Program program, Case subject, Aim aim, Body body) {
        this.program = program;
        this.subject = subject;
        this.aim = aim;
        DeviceProfile profile = program.profile.without(subject.disabledFeatures());
        out = new QuestionPrinter(program, profile, aim, body);
        facts = new DeviceFacts(profile, out);
    }

    DeviceFacts facts() {
        return facts;
    }

    /** Has {@code listener} hear of each part, after its heading. */
    void announceTo(BiConsumer<Part, Integer> listener) {
        announcer = listener;
    }

    @Override
    public void begin(Part part, int index) {
        out.body.heading(
                switch (part) {
                    case IMAGE -> "images[" + index + "]";
                    case VIEW -> "views[" + index + "]";
                    case STEP ->
                        "steps[" + index + "]: "
                                + subject.steps().get(index).op().command();
                    case HELPERS -> "Helpers and buffers";
                    case FILL -> "The images get their content";
                    case READ_BACK -> "Everything is read back";
                    case COMPARISON -> "What came back";
                });
        announcer.accept(part, index);
    }

    @Override
    public void call(Struct call) {
        add(call, List.of(checked(call, "")));
    }

    @Override
    public void call(String stem, List<Num> operands, Function<List<Num>, Struct> call) {
        // A first printing shows which member each operand goes to, and so its type and name.
        List<Num> marks = IntStream.range(0, operands.size())
                .mapToObj(i -> Num.formula("operand" + i))
                .toList();
        Literals trial = new Literals(program.data);
        trial.call(call.apply(marks), "");
        List<Num> parameters = new ArrayList<>();
        StringJoiner declarations = new StringJoiner(", ").setEmptyValue("void");
        Map<String, Integer> seen = new HashMap<>();
        for (Num mark : marks) {
            Member member = trial.memberOf(mark);
            int nth = seen.merge(member.name(), 1, Integer::sum);
            String name = member.name() + (nth == 1 ? "" : nth);
            parameters.add(Num.formula(name));
            declarations.add(member.type() + " " + name);
        }
        String body = checked(call.apply(parameters), "").statement(Code.INDENT);
        out.body.call(program.data.function(stem, declarations.toString(), body), operands.toArray());
    }

    @Override
    public Num create(String stem, Struct call) {
        String name = out.fresh(stem);
        String type = call.type().last().type();
        List<Code> lines = new ArrayList<>(List.of(Code.of(type + " " + name), checked(call, name)));
        if (call.type().destroyer().isPresent()) {
            lines.add(Code.call("KEEP", type, name));
        }
        add(call, lines);
        return Num.formula(name);
    }

    private Code checked(Struct call, String created) {
        Code code = out.literals.call(call, created);
        return call.type().hasResult() ? QuestionPrinter.checked(code) : code;
    }

    private void add(Struct call, List<Code> lines) {
        boolean judged = aim.judgedCalls().stream().anyMatch((call.type().name() + "(")::startsWith);
        out.body.add(
                judged ? Body.Role.CLAIM : Body.Role.ACTION,
                Set.of(),
                new Body(),
                (indent, later, block) ->
                        lines.stream().map(line -> line.statement(indent)).collect(joining()));
    }

    @Override
    public Num share(String stem, Object key, Supplier<Struct> call) {
        Num handle = shared.get(List.of(stem, key));
        if (handle == null) {
            handle = create(stem, call.get());
            shared.put(List.of(stem, key), handle);
        }
        return handle;
    }

    @Override
    public Num descriptorPool() {
        return create("pool", Descriptors.pool(1));
    }

    @Override
    public int[] compile(Shader shader) {
        // The compiler goes through LWJGL, which a replay in this process may need later.
        Natives.load();
        return Spirv.compile(shader);
    }

    @Override
    public Num queueFamily(QueueKind kind) {
        return Num.formula(kind == QueueKind.UNIVERSAL ? "family" : "family_of(" + kind + "_QUEUE)");
    }

    @Override
    public void nextCommandBuffer(CommandBuffer next) {
        out.body.call(
                "next_commands",
                queueFamily(next.queue()),
                next.secondary() ? "VK_COMMAND_BUFFER_LEVEL_SECONDARY" : "VK_COMMAND_BUFFER_LEVEL_PRIMARY",
                "/* new submit */ " + next.newSubmit());
    }

    @Override
    public void dropCommands() {
        out.body.call("drop_commands");
    }

    @Override
    public Backing allocate(MemoryRequest request) {
        String name = out.fresh("memory");
        Requirements needs = request.needs();
        out.body.action(Code.call(
                        "allocate",
                        needs.size(),
                        needs.alignment(),
                        needs.memoryTypeBits(),
                        request.preferred(),
                        request.odd() ? "MINIMALLY_ALIGNED" : "ALIGNED",
                        request.dedicatedImage())
                .after("Memory " + name + " = "));
        return new Variable(name, out.body);
    }

    private record Variable(String name, Body body) implements Backing {
        @Override
        public Num memory() {
            return Num.formula(name + ".handle");
        }

        @Override
        public Num offset() {
            return Num.formula(name + ".offset");
        }

        @Override
        public Num size() {
            return Num.formula(name + ".size");
        }

        @Override
        public Num address() {
            return Num.formula(name + ".bytes");
        }

        @Override
        public void poison() {
            body.call("poison", "&" + name);
        }

        @Override
        public Cond isGuardChanged(boolean after, boolean gpu) {
            return Num.formula(name + ".bytes")
                    .ne(0)
                    .or(Cond.of(gpu))
                    .and(Cond.formula("guard_changed(&%s, %s.%s)".formatted(name, name, after ? "after" : "before")));
        }
    }

    @Override
    public void write(Num address, HostBuffer buffer) {
        byte[] content = new byte[buffer.initial().capacity()];
        buffer.initial().get(0, content);
        if (content.length > 0) {
            out.body.call("memcpy", address, program.data.bytes("texels", content, buffer.unit()), content.length);
        }
    }

    @Override
    public void copy(Num to, Num from, Num bytes) {
        out.body.call("memcpy", to, from, bytes);
    }

    /** A program fetches each guard when it looks at it. */
    @Override
    public boolean fetchGuards() {
        return false;
    }

    @Override
    public Optional<Disagreement> compare(Plan plan, int index, Num address) {
        HostBuffer buffer = plan.buffer(index);
        if (aim.asserts(buffer.provesLayout() ? Claim.WRONG_ADDRESS : Claim.WRONG_TEXEL)) {
            if (buffer.provesLayout() && !provingLayout && aim.symptom().isPresent()) {
                out.body.call("need_right_copies");
            }
            provingLayout = buffer.provesLayout();
            new Comparisons(out.body, program.data).write(address, index, buffer);
        }
        return Optional.empty();
    }

    @Override
    public boolean proceeds(Cond possible, String otherwise) {
        out.when(possible.not(), () -> out.body.call("give_up", Inert.string(otherwise)));
        return !possible.isFalse();
    }
}
