package dev.vkimgfuzz.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.generators.internal.build.Bounds;
import dev.vkimgfuzz.generators.internal.build.ImageFocus;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.MadeUp;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class OptionsTest {
    @TempDir
    Path folder;

    @Test
    void focusOptionsTakeRangesAndVulkansNames() {
        FocusOptions options = CommandLine.populateCommand(
                new FocusOptions(),
                ("--extent 64..128x..4 --mips 2.. --layers 3-5 --samples 1,VK_SAMPLE_COUNT_4_BIT --tiling linear"
                                + " --usage VK_IMAGE_USAGE_STORAGE_BIT|transfer_* --flags 2D_ARRAY_COMPATIBLE")
                        .split(" "));
        assertThat(options.focus(Check.ofDrivers()).images())
                .isEqualTo(new ImageFocus(
                        new Bounds(64, 128),
                        new Bounds(1, 4),
                        new Bounds(1, 1),
                        new Bounds(2, Uint32.MAX),
                        new Bounds(3, 5),
                        Set.of(SampleCount.X1, SampleCount.X4),
                        Set.of(Tiling.LINEAR),
                        Flags.of(Usage.STORAGE, Usage.TRANSFER_SRC, Usage.TRANSFER_DST),
                        Flags.of(ImageFlag.ARRAY_2D_COMPATIBLE)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            --formats BC7 ~ "BC7*" matches 2, such as BC7_UNORM_BLOCK
            --formats VK_FORMAT_BC7_UNORM ~ did you mean "BC7_UNORM_BLOCK"?
            --formats S8 ~ did you mean "S8_UINT"?
            --formats 4x4 ~ "*4x4*" matches 3
            --samples 3 ~ use one of 1, 2, 4, 8
            --mips 5..2 ~ 5..2 is no range
            --extent 256 ~ is not a size such as 256x256
            --layers 2 --around ../corpus/cases/findings ~ only --steps applies
            """)
    void aBadFocusGetsAHint(String arguments, String hint) {
        assertThat(Cli.run("run", List.of(arguments.split(" ")), "--layer", "none", "--out", folder)
                        .expect(2)
                        .err())
                .contains(hint);
    }

    private static Stream<CommandLine> leaves(CommandLine command) {
        return command.getSubcommands().isEmpty()
                ? Stream.of(command)
                : command.getSubcommands().values().stream().flatMap(OptionsTest::leaves);
    }

    @Test
    void eachCommandListsItsOwnExitStatuses() {
        CommandLine main = Main.commandLine();
        assertThat(leaves(main).filter(command -> !command.getCommandName().equals("help")))
                .isNotEmpty()
                .allSatisfy(command -> {
                    assertThat(command.getCommandSpec().usageMessage().exitCodeList())
                            .as(command.getCommandName())
                            .containsKeys("0", "2")
                            .isNotEqualTo(main.getCommandSpec().usageMessage().exitCodeList());
                    assertThat(command.getUsageMessage()).contains("Exit status:");
                });
    }

    @Test
    void quietKeepsTheNewsAndVerboseAddsItsCase() {
        Path run = MadeUp.write(
                folder.resolve("run"), MadeUp.run(MadeUp.ALPHA, 1, 1, MadeUp.finding("create.x", MadeUp.ALPHA, 7)));
        Path out = folder.resolve("out");
        assertThat(Cli.run("merge", run, "--out", out).expect(1).out())
                .contains("coverage:")
                .doesNotContain("7x1x1");
        assertThat(Cli.run("merge", "-q", run, "--out", out).expect(1).out().lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("new", "create.x"),
                        line -> assertThat(line).endsWith("1 new"));
        assertThat(Cli.run("merge", "-v", run, "--out", out).expect(1).out()).contains("7x1x1");
    }

    @Test
    void importAndCheckNameEachCaseOnlyAsAskedFor() {
        String capture = "../corpus/src/test/resources/captures/blit.jsonl";
        assertThat(Cli.run("import", "-q", capture, "--out", folder)
                        .expect(0)
                        .out()
                        .lines())
                .singleElement()
                .matches(line -> line.contains("1 distinct cases"));
        assertThat(Cli.run("import", "-v", capture, "--out", folder).expect(0).out())
                .contains("left out: vkCmdDraw", "steps[2]: vkCmdBlitImage");
        assertThat(Cli.run("check", "-q", folder, "--profile", "vulkan-sc")
                        .expect(0)
                        .out())
                .doesNotContain("r8g8b8a8");
    }

    @Test
    void devicesNamesTheLayerThatItIsGiven() {
        assertThat(Cli.run("devices", "--layer", folder.resolve("absent.json"))
                        .expect(2)
                        .err())
                .contains("absent.json");
    }
}
