package dev.vkimgfuzz.harness.internal.worker;

import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.driver.Temporary;
import dev.vkimgfuzz.harness.internal.jazzer.JazzerRuntime;
import dev.vkimgfuzz.harness.internal.protocol.Channel;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.protocol.SharedStatus;
import dev.vkimgfuzz.harness.internal.vulkan.AbortCatcher;
import dev.vkimgfuzz.harness.internal.vulkan.EntryPoint;
import dev.vkimgfuzz.harness.internal.vulkan.Natives;
import dev.vkimgfuzz.harness.internal.vulkan.Posix;
import dev.vkimgfuzz.harness.internal.vulkan.VulkanException;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** A worker's entry point. Its arguments are the folder with the shared note, and that with the supervisor's socket. */
public final class WorkerMain {
    public static final String SOCKET = "socket";
    public static final String NOTE = "note";

    /** The exit status after VK_ERROR_DEVICE_LOST. */
    public static final int DEVICE_LOST = 71;

    /** The exit status after an error of the harness itself. */
    public static final int OWN_ERROR = 70;

    /** The line that ends what a driver prints while it starts. */
    public static final String STARTED = "# vkimgfuzz: the device is open";

    /** The line that ends what it prints before an abort that the worker outlives. */
    public static final String ABORTED = "# vkimgfuzz: the driver has aborted";

    private static final long WATCH_NANOS = 100_000_000;

    private final Channel channel;
    private final SharedStatus note;
    private final List<Path> folders;

    private WorkerMain(Channel channel, SharedStatus note, List<Path> folders) {
        this.channel = channel;
        this.note = note;
        this.folders = folders;
    }

    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        Path socketFolder = Path.of(arguments[1]);
        List<Path> folders = List.of(socketFolder, folder);
        toTheEnd(folders, () -> {
            Channel channel = new Channel(SocketChannel.open(UnixDomainSocketAddress.of(socketFolder.resolve(SOCKET))));
            SharedStatus note = SharedStatus.in(folder.resolve(NOTE));
            JazzerRuntime.loadIfHooked();
            warmUp();
            Natives.load();
            Posix.reportAborts();
            EntryPoint.announceTo(note::markCommand);
            watch(note, Posix.aborter(), folders);

            new WorkerMain(channel, note, folders).serve();
        });
    }

    private void serve() throws IOException {
        Service service = new Service(note);
        AbortCatcher catcher = new AbortCatcher(() -> toTheEnd(folders, this::startAnew));
        while (true) {
            Request request = (Request) channel.receive();
            catcher.arm(note.isSurviving());
            Reply reply = service.answer(request);
            if (reply instanceof Reply.Opened) {
                System.err.println("\n" + STARTED);
            }
            channel.send((Record) reply);
        }
    }

    private void startAnew() throws IOException {
        Posix.reportAborts();
        System.err.println("\n" + ABORTED);
        channel.send(new Reply.Aborted());
        serve();
    }

    private interface Work {
        void run() throws IOException;
    }

    /** Ends the process in the way that {@code work} ends. */
    private static void toTheEnd(List<Path> folders, Work work) {
        try {
            work.run();
        } catch (VulkanException lost) {
            System.err.println(lost.getMessage());
            exit(DEVICE_LOST);
        } catch (IOException supervisorGone) {
            leave(folders);
        } catch (RuntimeException | Error e) {
            System.err.println(Service.describe(e));
            exit(OWN_ERROR);
        }
    }

    /** Builds the rules and the registry while the driver loads, and while a spare worker waits. */
    private static void warmUp() {
        Thread thread = new Thread(
                () -> {
                    Rules.all();
                    Registry.size();
                },
                "warm up");
        thread.setDaemon(true);
        thread.start();
    }

    /** Ends the process when the supervisor does, also while the driver has the main thread. */
    private static void watch(SharedStatus note, Runnable aborter, List<Path> folders) {
        Optional<ProcessHandle> supervisor = ProcessHandle.current().parent();
        Thread watcher = new Thread(
                () -> {
                    boolean aborted = false;
                    while (ProcessHandle.current().parent().equals(supervisor)
                            && supervisor.map(ProcessHandle::isAlive).orElse(true)) {
                        if (note.isAbort() && !aborted) {
                            aborted = true;
                            aborter.run();
                        }
                        LockSupport.parkNanos(WATCH_NANOS);
                    }
                    leave(folders);
                },
                "watch the supervisor");
        watcher.setDaemon(true);
        watcher.start();
    }

    private static void leave(List<Path> folders) {
        folders.forEach(Temporary::delete);
        exit(0);
    }

    /** Jazzer takes an ordinary exit for a finding, and replaces its status. */
    private static void exit(int status) {
        try {
            Posix.exit(status);
        } catch (LinkageError noLwjgl) {
            Runtime.getRuntime().halt(status);
        }
    }
}
