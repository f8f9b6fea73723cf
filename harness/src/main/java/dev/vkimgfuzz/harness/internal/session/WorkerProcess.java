package dev.vkimgfuzz.harness.internal.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Temporary;
import dev.vkimgfuzz.harness.internal.protocol.Channel;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.protocol.SharedStatus;
import dev.vkimgfuzz.harness.internal.worker.Service;
import dev.vkimgfuzz.harness.internal.worker.WorkerMain;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One worker JVM. It starts at once and in the background; the first call waits for it. */
final class WorkerProcess implements Link {
    private static final Duration POLL = Duration.ofMillis(25);
    private static final long EXIT_SECONDS = 5;
    private static final int CRASH_REPORT_BYTES = 1 << 15;
    /** After an interruption, the polls that a worker has left to answer. */
    private static final int LAST_POLLS = 40;

    /** The system allows 104 to 108 bytes. */
    private static final int LONGEST_SOCKET_PATH = 100;

    private static final long MOST_RESIDENT_KILOBYTES = 600 << 10;

    private final Path folder = Temporary.folder();
    private final Path crashReport = folder.resolve("crash");
    /** Holds the socket, and is {@link #folder} unless that path is too long. */
    private final Path socketFolder =
            folder.resolve(WorkerMain.SOCKET).toString().getBytes(UTF_8).length <= LONGEST_SOCKET_PATH
                    ? folder
                    : Temporary.shortFolder();

    private final SharedStatus note;
    private final ServerSocketChannel server;
    private final Process process;
    private final OutputTail output;
    private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
    /** An empty one says that the connection has ended. */
    private final BlockingQueue<Optional<Reply>> replies = new LinkedBlockingQueue<>();

    private final Thread courier = new Thread(this::carry, "worker messages");

    private boolean survived;

    WorkerProcess(Setup setup) {
        try {
            note = SharedStatus.in(folder.resolve(WorkerMain.NOTE));
            server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                    .bind(UnixDomainSocketAddress.of(socketFolder.resolve(WorkerMain.SOCKET)));
            process = Jvm.worker(setup, folder, socketFolder, crashReport).start();
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new EnvironmentException("start a worker in " + folder, e);
        }
        output = new OutputTail(process.getInputStream());
        courier.setDaemon(true);
        courier.start();
    }

    private void carry() {
        try (server;
                Channel channel = new Channel(server.accept())) {
            while (true) {
                channel.send((Record) requests.take());
                replies.add(Optional.of((Reply) channel.receive()));
            }
        } catch (IOException | InterruptedException e) {
            replies.add(Optional.empty());
        } catch (RuntimeException | Error e) {
            replies.add(Optional.of(new Reply.Refused(Service.describe(e), false)));
        }
    }

    @Override
    public Reply call(Request request, Timeouts patience, Stop stop) throws Death {
        note.setStop(stop.isDue());
        requests.add(request);
        try {
            return await(patience, stop);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Stop.Interrupted();
        }
    }

    private Reply await(Timeouts patience, Stop stop) throws Death, InterruptedException {
        long beat = -1;
        // Polls are counted, not timed, so that a suspended or starved supervisor sees no hang.
        for (int still = 0, afterInterrupt = 0;
                afterInterrupt < LAST_POLLS;
                afterInterrupt += stop.isInterrupted() ? 1 : 0) {
            Optional<Reply> reply = replies.poll(POLL.toMillis(), TimeUnit.MILLISECONDS);
            survived = reply != null
                    && reply.filter(Reply.Aborted.class::isInstance).isPresent();
            if (survived) {
                throw DeathCause.ofAbort(output.takeThrough(WorkerMain.ABORTED), note);
            }
            if (reply != null && reply.isPresent()) {
                return reply.get();
            }
            if (reply != null || (!process.isAlive() && replies.isEmpty())) {
                throw DeathCause.ofExit(end(), readCrashReport(), output.text(), note);
            }
            note.setStop(stop.isDue());
            still = note.beat() == beat ? still + 1 : 0;
            beat = note.beat();
            Duration limit = patience.times(note.slowness()).at(note.stage(), note.isWholeBatch());
            // A JVM that is writing its crash report is not stuck.
            if (POLL.multipliedBy(still).compareTo(Files.exists(crashReport) ? limit.plusSeconds(EXIT_SECONDS) : limit)
                    >= 0) {
                if (patience.locating()) {
                    note.requestAbort();
                    process.waitFor(1, TimeUnit.SECONDS);
                }
                throw DeathCause.ofHang(limit, readCrashReport(), note);
            }
        }
        throw new Stop.Interrupted();
    }

    /** Some drivers never free the code that they compile. Only Linux tells. */
    @Override
    public boolean isBloated() {
        try (Stream<String> status =
                Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"), ISO_8859_1)) {
            return status.anyMatch(line ->
                    line.startsWith("VmRSS:") && Long.parseLong(line.replaceAll("\\D", "")) > MOST_RESIDENT_KILOBYTES);
        } catch (IOException | UncheckedIOException unknown) {
            return false;
        }
    }

    @Override
    public void kill() {
        process.destroyForcibly();
    }

    @Override
    public void noteQueries() {
        note.noteQueries();
    }

    @Override
    public void survive(boolean wanted) {
        note.setSurviving(wanted);
    }

    @Override
    public boolean hasSurvived() {
        return survived;
    }

    @Override
    public void archiveClasses() {
        Jvm.CLASSES.learnFrom(folder);
    }

    private int end() throws InterruptedException {
        if (!process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS)) {
            process.destroyForcibly();
        }
        return process.waitFor();
    }

    private String readCrashReport() {
        try (InputStream in = Files.newInputStream(crashReport)) {
            return new String(in.readNBytes(CRASH_REPORT_BYTES), UTF_8);
        } catch (IOException none) {
            return "";
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
        courier.interrupt();
        Temporary.delete(socketFolder);
        Temporary.delete(folder);
    }
}
