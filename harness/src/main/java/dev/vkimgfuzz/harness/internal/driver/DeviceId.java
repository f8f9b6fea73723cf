package dev.vkimgfuzz.harness.internal.driver;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * All that a physical device can be chosen by.
 *
 * @param index its place among the devices that the loader lists
 * @param pciId vendor and device, as in 1002:73bf
 * @param pciAddress as in 0000:03:00.0; empty if the device does not tell
 */
public record DeviceId(
        int index, String name, String driver, int minorVersion, String pciId, String pciAddress, String uuid) {
    public static final String MESA_SELECT = "MESA_VK_DEVICE_SELECT";

    private static final Pattern PCI_ID = Pattern.compile("(?:0x)?(\\p{XDigit}{1,7}):(?:0x)?(\\p{XDigit}{1,7})!?");

    public static String pciId(int vendor, int device) {
        return "%04x:%04x".formatted(vendor, device);
    }

    /** Whether {@code selector} is its index, UUID, PCI id or PCI address, or else part of its name. */
    public boolean matches(String selector) {
        String text = selector.toLowerCase(Locale.ROOT);
        Matcher id = PCI_ID.matcher(text);
        if (text.matches("\\d{1,2}")) {
            return index == Integer.parseInt(text);
        }
        if (id.matches()) {
            return pciId.equals(pciId(Integer.parseInt(id.group(1), 16), Integer.parseInt(id.group(2), 16)));
        }
        return text.replace("-", "").equals(uuid.replace("-", ""))
                || text.equals(pciAddress)
                || ("0000:" + text).equals(pciAddress)
                || hasInName(text);
    }

    /** Whether {@code part} occurs in its name or its driver's, in any letter case. */
    public boolean hasInName(String part) {
        return (name + " " + driver).toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    }

    /** What {@code --device} takes for it. */
    public String selectors() {
        return Stream.of(Integer.toString(index), pciId, pciAddress, uuid)
                .filter(text -> !text.isEmpty())
                .collect(joining(" or "));
    }

    public String label() {
        return name + " " + driver + " (--device " + selectors() + ")";
    }
}
