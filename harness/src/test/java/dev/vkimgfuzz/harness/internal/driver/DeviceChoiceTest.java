package dev.vkimgfuzz.harness.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.corpus.BadInputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceChoiceTest {
    private static final List<DeviceId> ALL = List.of(
            new DeviceId(
                    0, "Arc A770", "Mesa 25.0", 4, "8086:56a0", "0000:03:00.0", "8680a056-0800-0000-0300-000000000000"),
            new DeviceId(
                    1,
                    "Radeon RX 6800",
                    "Mesa 25.0",
                    4,
                    "1002:73bf",
                    "0000:0a:00.0",
                    "00000000-0a00-0000-0000-000000000000"),
            new DeviceId(
                    2,
                    "Radeon RX 6800",
                    "Mesa 25.0",
                    4,
                    "1002:73bf",
                    "0000:0b:00.0",
                    "00000000-0b00-0000-0000-000000000000"));

    @ParameterizedTest
    @CsvSource({
        "'', '', '', '[0, 1, 2]'",
        "'', 2, '', [2]",
        "'', 0x8086:0x56A0, '', [0]",
        "'', 0b:00.0, '', [2]",
        "'', 000000000A0000000000000000000000, '', [1]",
        "68, '', '', '[1, 2]'",
        "1002:73bf, 0000:0a:00.0, '', [1]",
        "'', '', 1002:73bf!, '[1, 2]'",
        "arc, '', 1002:73bf, [0]"
    })
    void choosesBy(String name, String selector, String preference, String indices) {
        assertThat(new DeviceChoice(name, selector, preference)
                        .require(ALL).stream().map(DeviceId::index).toList())
                .hasToString(indices);
    }

    @Test
    void aNameThatFitsTwoKindsOfDeviceIsRefusedWithWhatTellsThemApart() {
        assertThatThrownBy(() -> new DeviceChoice("mesa", "", "").require(ALL))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("matches several devices", "--device 2 or 1002:73bf or 0000:0b:00.0");
    }
}
