package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.sync.Access;
import dev.vkimgfuzz.oracles.internal.sync.ImageUse;
import dev.vkimgfuzz.oracles.internal.sync.Subresources;
import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Synchronization;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A plan as it is written. It puts barriers, command buffers and waits where they are needed. */
final class Script {
    final Case subject;
    final DeviceProfile profile;
    final ImageState state;
    final List<Image> images;
    final List<View> views;
    final Barriers barriers;

    private final List<HostBuffer> buffers = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final List<List<Command>> stretches = new ArrayList<>();
    private List<Command> commands = new ArrayList<>();
    private CommandBuffer commandBuffer = CommandBuffer.FIRST;
    private int lastBuffer = -1;

    /** Whether a step's barriers cover only what it uses, and not whole images. */
    private final boolean bySubresource;

    /** Those of the step that is being added, if barriers go by subresource. */
    private List<ImageUse> uses = List.of();

    private boolean recording;

    /** Whether the device is taken to execute its commands. */
    private final boolean gpu;

    private final HostKnowledge host = new HostKnowledge();

    Script(Case subject, DeviceProfile profile, boolean gpu) {
        this.gpu = gpu;
        this.subject = subject;
        this.profile = profile;
        state = new ImageState(subject);
        images = new ArrayList<>(subject.images());
        views = new ArrayList<>(subject.views());
        bySubresource = Planner.goesBySubresource(subject);
        barriers = new Barriers(images, subject.steps().stream().anyMatch(Planner::asksForExactBarriers));
    }

    int add(Image image) {
        images.add(image);
        return images.size() - 1;
    }

    int add(View view) {
        views.add(view);
        return views.size() - 1;
    }

    int add(HostBuffer buffer) {
        buffers.add(buffer);
        return buffers.size() - 1;
    }

    /** Has the next command find {@code image} in the layout that its step names, or else the best for {@code use}, and returns that. */
    Layout prepare(int image, Usage use) {
        Image of = images.get(image);
        // Under a stencil usage or an extended one, the aspects or the format itself may lack what the layout needs.
        boolean allowed = of.usageOf(of.format().aspectMask()).has(use) && of.has(use);
        return prepare(
                image,
                use,
                !allowed
                        ? Layout.GENERAL
                        : switch (use) {
                            case TRANSFER_SRC -> Layout.TRANSFER_SRC_OPTIMAL;
                            case TRANSFER_DST -> Layout.TRANSFER_DST_OPTIMAL;
                            case SAMPLED, INPUT_ATTACHMENT -> Layout.SHADER_READ_ONLY_OPTIMAL;
                            case COLOR_ATTACHMENT -> Layout.COLOR_ATTACHMENT_OPTIMAL;
                            case DEPTH_STENCIL_ATTACHMENT -> Layout.DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
                            default -> Layout.GENERAL;
                        });
    }

    /** The same, with the layout to take if the step names none. */
    Layout prepare(int image, Usage use, Layout otherwise) {
        // Only a transfer can have one image in two layouts.
        boolean sided = use == Usage.TRANSFER_SRC || use == Usage.TRANSFER_DST;
        List<ImageUse> parts = uses.isEmpty()
                ? uses
                : uses.stream()
                        .filter(part -> part.where().image() == image
                                && (!sided || part.usage().has(use)))
                        .toList();
        Layout layout = parts.isEmpty() ? otherwise : parts.get(0).layout().orElse(otherwise);
        host.willUse(image);
        if (parts.isEmpty()) {
            barriers.want(Subresources.all(image, images.get(image)), layout, Optional.of(use));
        }
        parts.forEach(part -> barriers.want(part.where(), layout, Optional.of(use)));
        return layout;
    }

    /** Has the next command find all of {@code image} in this layout, after a full barrier. */
    Layout prepare(int image, Layout wanted) {
        host.willUse(image);
        barriers.want(Subresources.all(image, images.get(image)), wanted, Optional.empty());
        return wanted;
    }

    /** Says what the next commands belong to. Images are read back on the universal queue, with the last kind of barriers. */
    void heading(Machine.Part part, int index) {
        commands.add(Command.heading(part, index));
        uses = part == Machine.Part.STEP && bySubresource
                ? ImageUse.of(subject.steps().get(index), subject, profile)
                : List.of();
        if (part == Machine.Part.READ_BACK && isAway()) {
            add(CommandBuffer.FIRST.withSynchronization(commandBuffer.synchronization()));
        }
    }

    /** Adds the command of a step, or of a helper's step, after everything before it. {@code buffer} is its own, or -1. */
    void add(Step step, int buffer, Command command) {
        steps.add(step);
        if (StepPlan.of(step).isOnHost()) {
            onHost(command, buffer);
            return;
        }
        // Exact barriers cover only images.
        boolean again = buffer >= 0 && buffer == lastBuffer;
        lastBuffer = buffer;
        barriers.before(step, again ? Synchronization.FULL : commandBuffer.synchronization())
                .ifPresent(this::record);
        record(command);
        host.onDevice();
    }

    /** Adds a barrier step of the device. Among exact barriers it is made for the accesses {@code next}. */
    void add(ImageBarrier step, Subresources where, Set<Access> next) {
        steps.add(step);
        boolean exact = commandBuffer.synchronization() != Synchronization.FULL;
        if (!exact || barriers.isChanging()) {
            record(barriers.full());
        }
        barriers.settle();
        record(barriers.of(step, where, exact, exact ? next : Dependency.ANY));
        host.willUse(where.image());
        host.onDevice();
    }

    /** Goes on in a new command buffer. On another queue, that one's family gets all images. */
    void add(CommandBuffer next) {
        steps.add(next);
        boolean moves = next.queue() != commandBuffer.queue();
        List<Transition> owned = moves ? barriers.handOver() : List.of();
        List<Command> handOver =
                owned.isEmpty() ? List.of() : List.of(Dependency.handOver(owned, commandBuffer.queue(), next.queue()));
        if (moves) {
            record(barriers.full());
        }
        handOver.forEach(this::record);
        record(Command.next(next));
        commandBuffer = next;
        handOver.forEach(this::record);
    }

    /** Adds a command for the host, after everything before it. */
    void onHost(Command command, int buffer) {
        if (recording || barriers.isChanging()) {
            waitForDevice();
        }
        barriers.settle();
        commands.add(command);
        host.onHost(buffer);
    }

    /** Takes a placed image from whatever its memory holds to the layout GENERAL. */
    void begin(int image) {
        barriers.use(image);
        barriers.moved(Subresources.all(image, images.get(image)), Layout.UNDEFINED);
        rest(image);
    }

    /** Brings all of {@code image} to the layout GENERAL, by a full barrier of its own. */
    void rest(int image) {
        prepare(image, Layout.GENERAL);
        record(barriers.full());
        host.onDevice();
    }

    /** Gives an image in external memory away, and waits until that is done. */
    void release(int image) {
        rest(image);
        record(Dependency.release(image, images.get(image)));
        waitForDevice();
    }

    /** Takes over such memory, in the layout in which it was released. */
    void acquire(int image) {
        barriers.use(image);
        barriers.moved(Subresources.all(image, images.get(image)), Layout.GENERAL);
        record(Dependency.acquire(image, images.get(image)));
        rest(image);
    }

    /** Adds a command of the device that is no step's, between full barriers. */
    void onDevice(Command command) {
        record(barriers.full());
        record(command);
        record(barriers.full());
        host.onDevice();
    }

    /** Has the next command of the host count as a use of {@code image}, in whatever layout. */
    void touch(int image) {
        barriers.use(image);
        host.willUse(image);
    }

    /** Notes that the host has just written all that the model knows of {@code image}. */
    void refilledOnHost(int image) {
        host.refilled(image);
    }

    /** Whether the oracle accepts a helper copy of {@code image}. */
    boolean allows(Image image, BufferCopy copy) {
        Case alone = Case.of(List.of(image), List.of(), List.of(copy.renumber(any -> 0, any -> 0)));
        return Validity.judge(alone, profile).verdict() == Verdict.VALID;
    }

    /** Whether the oracle accepts a helper step on a helper view of {@code image}. */
    boolean allows(Image image, View view, Step step) {
        Case alone = Case.of(List.of(image), List.of(view.withImage(0)), List.of(step.renumber(any -> 0, any -> 0)));
        return Validity.judge(alone, profile).verdict() == Verdict.VALID;
    }

    Plan finish() {
        if (recording) {
            waitForDevice();
        }
        stretches.add(commands);
        return new Plan(images, views, steps, gpu ? buffers : host.judgeable(buffers), stretches, barriers.used, state);
    }

    private boolean isAway() {
        return commandBuffer.secondary() || commandBuffer.queue() != QueueKind.UNIVERSAL;
    }

    private void record(Command command) {
        if (!recording && isAway()) {
            commands.add(Command.next(commandBuffer));
        }
        commands.add(command);
        recording = true;
    }

    private void waitForDevice() {
        record(barriers.full());
        if (isAway()) {
            commands.add(Command.next(CommandBuffer.FIRST));
        }
        stretches.add(commands);
        commands = new ArrayList<>();
        recording = false;
    }
}
