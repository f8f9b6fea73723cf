package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A plan as it is written. It tracks each image's layout, and puts barriers and waits where they are needed. */
final class Script {
    final Case subject;
    final DeviceProfile profile;
    final ImageState state;
    final List<Image> images;
    final List<View> views;

    private final List<HostBuffer> buffers = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final List<List<Command>> stretches = new ArrayList<>();
    private List<Command> commands = new ArrayList<>();
    private final Map<Integer, Layout> layouts = new TreeMap<>();
    private final List<Barrier.Transition> transitions = new ArrayList<>(2);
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

    /** Has the next command find {@code image} in the best layout for {@code use}, and returns that layout. */
    Layout prepare(int image, Usage use) {
        Image of = images.get(image);
        // Under a stencil usage or an extended one, the aspects or the format itself may lack what the layout needs.
        boolean allowed = of.usageOf(of.format().aspectMask()).has(use) && of.has(use);
        return prepare(
                image,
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

    Layout prepare(int image, Layout wanted) {
        host.willUse(image);
        Layout present = layouts.put(image, wanted);
        if (present != wanted) {
            transitions.add(new Barrier.Transition(
                    image, present == null ? images.get(image).initialLayout() : present, wanted));
        }
        return wanted;
    }

    /** Says what the next commands belong to. */
    void heading(Machine.Part part, int index) {
        commands.add(Command.heading(part, index));
    }

    /** Adds the command of a step, or of a helper's step, after everything before it. {@code buffer} is its own, or -1. */
    void add(Step step, int buffer, Command command) {
        steps.add(step);
        if (StepPlan.of(step).isOnHost()) {
            onHost(command, buffer);
        } else {
            barrier();
            commands.add(command);
            host.onDevice();
        }
    }

    /** Adds a command for the host, after everything before it. */
    void onHost(Command command, int buffer) {
        if (recording || !transitions.isEmpty()) {
            waitForDevice();
        }
        commands.add(command);
        host.onHost(buffer);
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
        return new Plan(
                images, views, steps, gpu ? buffers : host.judgeable(buffers), stretches, layouts.keySet(), state);
    }

    private void barrier() {
        commands.add(new Barrier(List.copyOf(transitions)));
        transitions.clear();
        recording = true;
    }

    private void waitForDevice() {
        barrier();
        stretches.add(commands);
        commands = new ArrayList<>();
        recording = false;
    }
}
