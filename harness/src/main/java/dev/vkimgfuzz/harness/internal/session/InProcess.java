package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.protocol.SharedStatus;
import dev.vkimgfuzz.harness.internal.vulkan.Natives;
import dev.vkimgfuzz.harness.internal.vulkan.Posix;
import dev.vkimgfuzz.harness.internal.vulkan.VulkanException;
import dev.vkimgfuzz.harness.internal.worker.Service;
import dev.vkimgfuzz.oracles.internal.claims.Claim;

/** The driver in this very process. A crash ends the process, which is what a debugger wants to see. */
final class InProcess implements Link {
    private final SharedStatus note = SharedStatus.unshared();
    private final Service service = new Service(note);

    InProcess(Setup setup) {
        Natives.load();
        setup.environment().forEach((name, value) -> {
            if (!Posix.setEnvironment(name, value)) {
                throw new EnvironmentException(
                        "cannot set " + name + " in this process; set it yourself and name no driver");
            }
        });
    }

    @Override
    public Reply call(Request request, Timeouts patience, Stop stop) throws Death {
        try {
            return service.answer(request);
        } catch (VulkanException lost) {
            throw new Death(Claim.DEVICE_LOST, String.valueOf(lost.getMessage()), note);
        }
    }

    @Override
    public void close() {
        // The driver stays loaded until the process ends.
    }
}
