// Drivers that behave like a hardware driver under a kernel shim, or like its build with assertions.
#include "fault.h"

#undef NDEBUG
#include <assert.h>
#include <stdio.h>
#include <string.h>

static VkResult QueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo *submits, VkFence fence) {
    (void)count, (void)submits;
    return real.QueueSubmit(queue, 0, NULL, fence);
}

static const Entry idle_entries[] = {ENTRY(QueueSubmit), {0}};

FAULT(executes_nothing, personality, -, lookup, "submits succeed and do nothing, as under a kernel shim") {
    c->entries[0] = idle_entries;
}

FAULT(executes_nothing_host_faults, hostile, transfer, lookup,
      "submits do nothing; vkCopyMemoryToImage at x > 0 of an optimal image with 4-byte texels writes at x = 0; "
      "the rowPitch of 8-byte texels omits its padding") {
    c->entries[0] = idle_entries;
}

ALSO(executes_nothing_host_faults, buffer_copy) {
    if (c->command.form == HOST && c->uploads && !is_linear(c->image) && texel_size(c->image->format) == 4)
        c->region.imageOffset.x = 0;
}

ALSO(executes_nothing_host_faults, layout) {
    if (texel_size(c->image->format) == 8 && c->image->mipLevels == 1) c->layout->rowPitch = c->image->extent.width * 8;
}

// They are not exported, so that only the full symbol table names them.
__attribute__((noinline)) static void lay_out_volume(bool supported) { assert(supported); }
__attribute__((noinline)) static void lay_out_line(bool supported) { assert(supported); }

FAULT(two_assertions, hostile, create, create_image,
      "3D and 1D images with 8-byte texels fail assertions of one text in two functions; the start prints a warning; "
      "with FAULTY_NO_ASSERTIONS set, all is well") {
    bool supported = texel_size(c->image->format) != 8 || getenv("FAULTY_NO_ASSERTIONS");
    if (is_3d(c->image)) lay_out_volume(supported);
    if (is_1d(c->image)) lay_out_line(supported);
}

ALSO(two_assertions, device) {
    fputs("WARNING: this driver is for testing only\n", stderr);
}

static bool locked;

FAULT(assertion_holds_lock, hostile, create, create_image,
      "3D image with 8-byte texels fails an assertion, and holds a lock for which the process's next device waits") {
    locked = is_3d(c->image) && texel_size(c->image->format) == 8;
    lay_out_volume(!locked);
}

ALSO(assertion_holds_lock, device) {
    if (locked) hang();
}

FAULT(assertion_holds_memory, hostile, create, create_image,
      "3D image with 8-byte texels fails an assertion, and holds memory for lack of which the next device is refused") {
    locked = is_3d(c->image) && texel_size(c->image->format) == 8;
    lay_out_volume(!locked);
}

ALSO(assertion_holds_memory, device) {
    if (locked) c->result = VK_ERROR_OUT_OF_HOST_MEMORY;
}

__attribute__((noinline)) static void clear_rows(char *volatile rows, size_t size) {
    memset(rows, 0, size);
    rows[size] = 1; // keeps the call from being a jump
}

FAULT(crash_in_libc, hostile, create, create_image, "3D image with 8-byte texels: SIGSEGV inside memset") {
    if (is_3d(c->image) && texel_size(c->image->format) == 8) clear_rows(NULL, c->image->extent.width + 64);
}
