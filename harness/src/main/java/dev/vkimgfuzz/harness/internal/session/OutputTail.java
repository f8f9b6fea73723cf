package dev.vkimgfuzz.harness.internal.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;

/** Drains what a worker prints and keeps only the end, however much a driver has to say. */
final class OutputTail {
    private static final int KEPT = 1 << 15;
    private static final long DRAIN_MILLIS = 500;

    private final byte[] ring = new byte[KEPT];
    private final Thread thread;
    private long total;

    OutputTail(InputStream output) {
        thread = new Thread(() -> drain(output), "worker output");
        thread.setDaemon(true);
        thread.start();
    }

    private void drain(InputStream output) {
        byte[] chunk = new byte[KEPT];
        try (output) {
            for (int count = output.read(chunk); count >= 0; count = output.read(chunk)) {
                keep(chunk, count);
            }
        } catch (IOException e) {
            // The process is gone; what was read stays.
        }
    }

    private synchronized void keep(byte[] chunk, int count) {
        int at = (int) (total % KEPT);
        int first = Math.min(count, KEPT - at);
        System.arraycopy(chunk, 0, ring, at, first);
        System.arraycopy(chunk, first, ring, 0, count - first);
        total += count;
        notifyAll();
    }

    /** The last output of a process that has ended. */
    String text() throws InterruptedException {
        thread.join(DRAIN_MILLIS);
        return kept();
    }

    /** The last output of a process that has printed {@code end} and waits. It is then forgotten. */
    synchronized String takeThrough(String end) throws InterruptedException {
        long deadline = System.currentTimeMillis() + DRAIN_MILLIS;
        while (!kept().contains(end) && System.currentTimeMillis() < deadline) {
            wait(DRAIN_MILLIS);
        }
        String text = kept();
        total = 0;
        return text;
    }

    private synchronized String kept() {
        int at = (int) (total % KEPT);
        return (total < KEPT ? "" : new String(ring, at, KEPT - at, UTF_8)) + new String(ring, 0, at, UTF_8);
    }
}
