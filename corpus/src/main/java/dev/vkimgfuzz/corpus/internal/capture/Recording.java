package dev.vkimgfuzz.corpus.internal.capture;

import static java.util.Map.entry;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.json.Node;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Follows the calls of a program: its objects, and its command buffers in the order in which they are submitted. */
final class Recording implements Calls {
    /** A longer command buffer takes effect in pieces, as it is recorded. */
    private static final int MOST_PENDING = 4096;

    private static final Pattern COMMAND = Pattern.compile("vk\\w+");
    private static final Pattern SUFFIX = Pattern.compile("(KHR|EXT)$");

    /** The commands that use images in a way that is not imported. */
    private static final Pattern USES_IMAGES = Pattern.compile(
            "vkCmd(Draw|Dispatch|TraceRays|BeginRender|ClearAttachments|WaitEvents|DecodeVideo|EncodeVideo).*|vkQueueBindSparse|vk(Cmd)?(Copy|Transition).*Image.*");

    private final Tally tally;
    private final Groups groups;
    private final Creations creations;
    private final Commands commands;
    private final Map<String, Consumer<Node>> handlers;
    private final Map<String, Image> swapchains = new HashMap<>();
    private final Map<String, List<String>> swapchainImages = new HashMap<>();
    private final Map<String, List<Commands.Use>> pending = new LinkedHashMap<>();

    Recording(Consumer<Case> cases, Tally tally) {
        this.tally = tally;
        groups = new Groups(cases, tally::leaveOut);
        creations = new Creations(tally::leaveOut);
        commands = new Commands(groups, tally::leaveOut);
        handlers = Map.ofEntries(
                entry("vkCreateImage", this::createImage),
                entry("vkDestroyImage", call -> groups.destroy(call.get("image").word())),
                entry("vkCreateImageView", this::createView),
                entry(
                        "vkCreateSwapchain",
                        call -> swapchains.put(
                                call.get("pSwapchain").word(), creations.ofSwapchain(call.get("pCreateInfo")))),
                entry("vkGetSwapchainImages", this::createSwapchainImages),
                entry("vkDestroySwapchain", this::destroySwapchain),
                entry(
                        "vkCreateSamplerYcbcrConversion",
                        call -> creations.addConversion(
                                call.get("pYcbcrConversion").word(), call.get("pCreateInfo"))),
                entry(
                        "vkDestroySamplerYcbcrConversion",
                        call -> creations.removeConversion(
                                call.get("ycbcrConversion").word())),
                entry("vkBeginCommandBuffer", call -> run(call.get("commandBuffer"))),
                entry(
                        "vkFreeCommandBuffers",
                        call -> call.get("pCommandBuffers").items().forEach(this::run)),
                entry("vkCmdExecuteCommands", this::execute),
                entry("vkQueueSubmit", this::submit),
                entry("vkQueueSubmit2", this::submit));
    }

    @Override
    public boolean wants(String command) {
        String core = coreName(command);
        boolean wanted = handlers.containsKey(core) || Commands.opOf(core).isPresent();
        if (!wanted && USES_IMAGES.matcher(core).matches()) {
            tally.leaveOut(command);
        } else if (!COMMAND.matcher(command).matches()) {
            tally.leaveOut("a call whose name is no Vulkan command");
        }
        tally.countCall();
        return wanted;
    }

    private static String coreName(String command) {
        return SUFFIX.matcher(command).replaceFirst("");
    }

    @Override
    public void accept(String command, Node call) {
        String core = coreName(command);
        Consumer<Node> handler = handlers.get(core);
        if (handler != null) {
            orLeaveOut(() -> handler.accept(call));
            return;
        }
        Op op = Commands.opOf(core).orElseThrow();
        for (Node operands : commands.operands(op, call)) {
            orLeaveOut(() -> record(call.get("commandBuffer"), List.of(commands.use(op, operands))));
        }
    }

    private void orLeaveOut(Runnable reading) {
        try {
            reading.run();
        } catch (BadInputException unfit) {
            // The position is one in the struct's JSON, which the user never sees.
            tally.leaveOut(String.valueOf(unfit.getMessage()).replaceFirst(":\\d+:\\d+:", ":"));
        }
    }

    /** What a crash has kept from being submitted counts too. */
    void end() {
        List.copyOf(pending.keySet()).forEach(buffer -> run(Node.of(buffer)));
        groups.destroyAll();
    }

    private void createImage(Node call) {
        String handle = call.get("pImage").word();
        // A driver may hand out a destroyed image's handle again, also for an image that is left out.
        groups.destroy(handle);
        groups.create(handle, creations.image(call.get("pCreateInfo")));
    }

    private void createView(Node call) {
        Node info = call.get("pCreateInfo");
        groups.add(
                groups.find(info.get("image").word()).orElseThrow(() -> Commands.unknownImage("a view")),
                creations.view(info));
    }

    private void createSwapchainImages(Node call) {
        String swapchain = call.get("swapchain").word();
        Image image = swapchains.get(swapchain);
        for (Node handle : call.get("pSwapchainImages").items()) {
            if (image != null && groups.find(handle.word()).isEmpty()) {
                groups.create(handle.word(), image);
                swapchainImages
                        .computeIfAbsent(swapchain, unused -> new ArrayList<>())
                        .add(handle.word());
            }
        }
    }

    private void destroySwapchain(Node call) {
        String swapchain = call.get("swapchain").word();
        swapchains.remove(swapchain);
        Objects.requireNonNullElse(swapchainImages.remove(swapchain), List.<String>of())
                .forEach(groups::destroy);
    }

    /** A command with no buffer is the host's, and acts at once. */
    private void record(Node buffer, List<Commands.Use> uses) {
        List<Commands.Use> recorded = pending.computeIfAbsent(buffer.word(), unused -> new ArrayList<>());
        recorded.addAll(uses);
        if (buffer.isNull() || recorded.size() > MOST_PENDING) {
            run(buffer);
        }
    }

    private void execute(Node call) {
        for (Node secondary : call.get("pCommandBuffers").items()) {
            record(call.get("commandBuffer"), take(secondary));
        }
    }

    private void submit(Node call) {
        for (Node submit : call.get("pSubmits").items()) {
            submit.get("pCommandBuffers").items().forEach(this::run);
            submit.get("pCommandBufferInfos").items().forEach(info -> run(info.get("commandBuffer")));
        }
    }

    private void run(Node buffer) {
        take(buffer).forEach(use -> groups.add(use.operands(), use.step()));
    }

    private List<Commands.Use> take(Node buffer) {
        return Objects.requireNonNullElse(pending.remove(buffer.word()), List.of());
    }
}
