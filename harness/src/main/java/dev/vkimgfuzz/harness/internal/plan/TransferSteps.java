package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.texels.Blits;
import dev.vkimgfuzz.oracles.internal.texels.ClearWords;
import dev.vkimgfuzz.oracles.internal.texels.Clears;
import dev.vkimgfuzz.oracles.internal.texels.Copies;
import dev.vkimgfuzz.oracles.internal.texels.Resolves;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Usage;
import java.nio.ByteBuffer;

/** Plans copies, blits, resolves, clears and layout queries. */
final class TransferSteps {
    private TransferSteps() {}

    /** Applies {@code step} to the model and adds its command. */
    static void add(Script script, int index, Step step) {
        if (step instanceof BufferCopy copy) {
            HostBuffer buffer = copy.writesImage()
                    ? HostBuffer.input(ByteBuffer.wrap(Copies.bufferToImage(script.state, index, copy)))
                    : HostBuffer.output(
                            (int) copy.bufferSizeFor(script.images.get(copy.image())),
                            Copies.imageToBuffer(script.state, copy));
            copy(script, copy, buffer);
        } else if (step instanceof ImageCopy copy) {
            if (copy.isResolve()) {
                Resolves.apply(script.state, copy);
            } else {
                Copies.imageToImage(script.state, copy);
            }
            between(script, step, copy.srcImage(), copy.dstImage());
        } else if (step instanceof Blit blit) {
            Blits.apply(script.state, blit);
            between(script, step, blit.srcImage(), blit.dstImage());
        } else if (step instanceof Clear clear) {
            Layout layout = script.prepare(clear.image(), Usage.TRANSFER_DST);
            script.onDevice(new Command.Transfer(step, -1, layout, layout, Clears.apply(script.state, index, clear)));
        } else {
            script.onHost(new Command.Transfer(step, -1, Layout.GENERAL, Layout.GENERAL, ClearWords.ZERO));
        }
    }

    /** Adds the command alone. */
    static void copy(Script script, BufferCopy copy, HostBuffer buffer) {
        Usage use = copy.op().isHostCopy()
                ? Usage.HOST_TRANSFER
                : copy.writesImage() ? Usage.TRANSFER_DST : Usage.TRANSFER_SRC;
        Layout layout = script.prepare(copy.image(), use);
        issue(script, new Command.Transfer(copy, script.add(buffer), layout, layout, ClearWords.ZERO));
    }

    private static void between(Script script, Step step, int source, int target) {
        boolean general = source == target || step.op().isHostCopy();
        Layout from = general ? script.prepare(source, Layout.GENERAL) : script.prepare(source, Usage.TRANSFER_SRC);
        Layout to = general ? script.prepare(target, Layout.GENERAL) : script.prepare(target, Usage.TRANSFER_DST);
        issue(script, new Command.Transfer(step, -1, from, to, ClearWords.ZERO));
    }

    private static void issue(Script script, Command.Transfer transfer) {
        if (transfer.step().op().isHostCopy()) {
            script.onHost(transfer);
        } else {
            script.onDevice(transfer);
        }
    }
}
