package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.harness.internal.calls.Shader;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.plan.Backing;
import dev.vkimgfuzz.harness.internal.plan.CreatedBuffer;
import dev.vkimgfuzz.harness.internal.plan.Descriptors;
import dev.vkimgfuzz.harness.internal.plan.DeviceFacts;
import dev.vkimgfuzz.harness.internal.plan.HostBuffer;
import dev.vkimgfuzz.harness.internal.plan.HostMemory;
import dev.vkimgfuzz.harness.internal.plan.Machine;
import dev.vkimgfuzz.harness.internal.plan.MemoryCalls;
import dev.vkimgfuzz.harness.internal.plan.MemoryRequest;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.harness.internal.vulkan.Natives;
import dev.vkimgfuzz.harness.internal.vulkan.Spirv;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.internal.texels.Expected;
import dev.vkimgfuzz.oracles.internal.traits.StepOutline.Part;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Prints the calls of one case into a C function. */
final class CasePrinter implements Machine {
    private final Program program;
    private final Case subject;
    private final Aim aim;
    final QuestionPrinter out;
    private final Deque<Code> destructions = new ArrayDeque<>();
    private final Map<List<Object>, Num> shared = new HashMap<>();
    private final DeviceFacts facts;
    private BiConsumer<Part, Integer> announcer = (part, index) -> {};
    private final Map<String, Num> views = new HashMap<>();
    private boolean helping;
    private boolean provingLayout;

    /** {@code profile} is without the case's disabled features. */
    CasePrinter(Program program, DeviceProfile profile, Case subject, Aim aim, Body body) {
        this.program = program;
        this.subject = subject;
        this.aim = aim;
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
        String heading = switch (part) {
            // They come first, and their variables name them.
            case IMAGE, VIEW -> "";
            case STEP ->
                "steps[" + index + "]: " + subject.steps().get(index).op().command();
            case MEMORY -> "The memory of image" + index;
            case TURN -> "image" + index + " takes over its memory";
            case PEER -> "The peer of image" + index + " reads its texels, and writes new ones";
            case LIFETIME -> "The same objects again, and the host memory that they take";
            case HELPERS -> "Helpers and buffers";
            case FILL -> "The images get their content";
            case READ_BACK -> "Reading back";
            case COMPARISON -> "What came back";
        };
        if (!heading.isEmpty()) {
            out.body.heading(heading);
        }
        helping |= part == Part.HELPERS;
        announcer.accept(part, index);
    }

    @Override
    public void call(Struct call) {
        add(call, List.of(checked(call, "")));
    }

    @Override
    public void barrier(List<LayoutChange> changes, Supplier<Struct> call) {
        List<Code> all = changes.stream()
                .map(one ->
                        Code.call("CHANGE", one.image(), nameOf(one.aspects()), nameOf(one.from()), nameOf(one.to())))
                .toList();
        out.body.call(
                "barrier",
                all.size(),
                switch (all.size()) {
                    case 0 -> "NULL";
                    case 1 -> all.get(0).after("&");
                    default -> Code.array("VkImageMemoryBarrier", all);
                });
    }

    private static String nameOf(Flags<Aspect> aspects) {
        return aspects.equals(Flags.of(Aspect.DEPTH, Aspect.STENCIL))
                ? "DEPTH_STENCIL"
                : Num.of(aspects).code();
    }

    private static String nameOf(Layout layout) {
        return Num.of(layout).code().substring("VK_IMAGE_LAYOUT_".length());
    }

    @Override
    public Num create(String stem, Struct call) {
        if (!program.isLean() || !call.type().name().equals("vkCreateImageView")) {
            return createAnew(stem, call);
        }
        // A helper takes the case's own view if that is equal.
        String text = out.literals.call(call, "view").line();
        Num view = helping && views.containsKey(text) ? views.get(text) : createAnew(stem, call);
        views.put(text, view);
        return view;
    }

    @Override
    public Optional<Num> createUnless(String stem, Struct call, Num refusal) {
        out.body.action(Code.of(refusal).after("may_refuse = "));
        Num handle = create(stem, call);
        out.body.action(Code.of("may_refuse = VK_SUCCESS"));
        return Optional.of(handle);
    }

    private Num createAnew(String stem, Struct call) {
        String name = out.fresh(stem);
        add(
                call,
                out.literals
                        .shortCreation(call, name)
                        .map(List::of)
                        .orElseGet(
                                () -> List.of(Code.of(call.type().last().type() + " " + name), creation(call, name))));
        out.literals.destruction(call, name).ifPresent(destructions::push);
        return Num.formula(name);
    }

    private Code creation(Struct call, String name) {
        Code creation = checked(call, name);
        if (call.type().name().equals("vkCreateImage")
                && call.get(1) instanceof Struct info
                && program.checksAtCreation(info)) {
            List<Code> arguments = new ArrayList<>(creation.parts());
            arguments.set(1, Code.call("supported", arguments.get(1)));
            return new Code(creation.head(), arguments, creation.tail());
        }
        return creation;
    }

    /** Destroys all that the case has created, the last first. */
    void destroyAll() {
        out.body.heading("All is destroyed");
        destructions.forEach(out.body::action);
    }

    /** Adds a destruction, which comes after those of all that is created later. */
    void atEnd(Code destruction) {
        destructions.push(destruction);
    }

    /** Destroys what {@code calls} create as soon as they end. */
    void destroyingAfterwards(Runnable calls) {
        List<Code> earlier = List.copyOf(destructions);
        destructions.clear();
        calls.run();
        destructions.forEach(out.body::action);
        destructions.clear();
        destructions.addAll(earlier);
    }

    @Override
    public MemoryCalls memoryCalls() {
        return new PrintedMemoryCalls(this, program, subject);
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
        return Data.withoutNames(Spirv.compile(shader));
    }

    @Override
    public Num queueFamily(QueueKind kind) {
        return Num.formula(kind == QueueKind.UNIVERSAL ? "family" : "family_of(" + kind + "_QUEUE)");
    }

    @Override
    public Num sparseQueue() {
        return Num.formula("sparse_queue()");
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
        Requirements needs = request.needs();
        Code requirements = Code.braces(List.of(needs.size(), needs.alignment(), needs.memoryTypeBits()));
        List<Object> arguments = placed(requirements.after("(VkMemoryRequirements)"), request.linear(), request.odd());
        if (program.is("dedicated")) {
            arguments.add(request.dedicatedImage());
        }
        return memory("memory", Code.call("allocate", arguments.toArray()), !request.linear());
    }

    @Override
    public Backing bindImage(Num image, boolean linear, boolean odd, Supplier<Backing> calls) {
        return memory(
                "memory", Code.call("bind_image", placed(image, linear, odd).toArray()), !linear);
    }

    private List<Object> placed(Object first, boolean linear, boolean odd) {
        List<Object> arguments =
                new ArrayList<>(List.of(first, linear ? "MAPPABLE" : "VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT"));
        if (program.is("odd")) {
            arguments.add("/* odd */ " + odd);
        }
        return arguments;
    }

    @Override
    public CreatedBuffer createBuffer(int size, Supplier<CreatedBuffer> calls) {
        Variable memory = memory("buffer", Code.call("create_buffer", size), false);
        return new CreatedBuffer(Num.formula(memory.name + ".buffer"), memory);
    }

    private Variable memory(String stem, Code allocation, boolean deviceLocal) {
        String name = out.fresh(stem);
        out.body.add(
                Body.Role.ACTION,
                Set.of(),
                new Body(),
                (indent, later, block) -> allocation
                        .after(later.contains(name) ? "Memory " + name + " = " : "")
                        .statement(indent));
        // After the images that are bound to it.
        destructions.addLast(Code.call("release", name));
        return new Variable(name, deviceLocal && program.poisonsOnDevice(), out.body);
    }

    /** A program poisons mapped memory as it allocates it. */
    private record Variable(String name, boolean mayBeUnmapped, Body body) implements Backing {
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
            if (mayBeUnmapped) {
                body.call("poison", "&" + name);
            }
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
    public HostMemory hostMemory() {
        return new PrintedHostMemory(out);
    }

    @Override
    public void write(Num address, HostBuffer buffer) {
        byte[] content = new byte[buffer.initial().capacity()];
        buffer.initial().get(0, content);
        if (content.length > 0) {
            out.body.call("memcpy", address, program.data().bytes(content, buffer.unit()), content.length);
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
        List<Expected> judged = buffer.expected().stream().filter(aim::hasSeen).toList();
        if (!judged.isEmpty() && aim.asserts(buffer.provesLayout() ? Claim.WRONG_ADDRESS : Claim.WRONG_TEXEL)) {
            if (buffer.provesLayout() && !provingLayout && aim.symptom().isPresent()) {
                out.body.call("need_right_copies");
            }
            provingLayout = buffer.provesLayout();
            boolean alone = program.isLean()
                    && plan.expected().stream().filter(aim::hasSeen).count() == 1;
            judged.forEach(
                    expected -> new Comparisons(out.body, program, alone).write(address, index, buffer, expected));
        }
        return Optional.empty();
    }

    @Override
    public boolean proceeds(Cond possible, String otherwise) {
        out.when(possible.not(), () -> out.body.call("give_up", Inert.string(otherwise)));
        return !possible.isFalse();
    }
}
