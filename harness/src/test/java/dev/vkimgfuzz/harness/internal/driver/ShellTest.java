package dev.vkimgfuzz.harness.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ShellTest {
    @Test
    void onlyAPathThatStartsInTheHomeFolderLosesTheUsersName() {
        List<String> words =
                List.of("/home/ann/a b", "A=/home/ann/x:/home/ann/y", "/home/anna/x", "/mnt/home/ann/x", "");
        assertThat(Shell.lineForAnyUser(words, "/home/ann"))
                .isEqualTo("\"$HOME\"'/a b' A=\"$HOME\"/x:\"$HOME\"/y /home/anna/x /mnt/home/ann/x ''");
        assertThat(Shell.lineForAnyUser(words, "/")).isEqualTo(Shell.line(words));
        assertThat(Shell.lineForAnyUser(words, "")).isEqualTo(Shell.line(words));
    }
}
