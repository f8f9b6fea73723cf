package dev.vkimgfuzz.harness.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.MadeUp;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.model.Usage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportsTest {
    private static final String MARKUP = "<img src=x> &amp; \"a\" | [b](c) *d*";
    private static final String ESCAPED = "&lt;img src";

    @TempDir
    Path dir;

    /** A run with markup wherever a driver or a file's name has a say, and with both kinds of picture. */
    private void writeRunWithMarkup() {
        Target target = new Target(MARKUP, MARKUP + "\n# two\u0001\uFFFF", MARKUP, "1.3");
        Evidence evidence = new Evidence(
                MARKUP + "\n```\n]]></pre>\u001b[2J",
                List.of(
                        new Evidence.Tile(MARKUP, MARKUP, 3, 1, "110000220000330000", "110000000044550000", ".X?"),
                        new Evidence.Tile("cut short", "", 2, 2, "", "", ".")),
                List.of(
                        new Evidence.ByteRange("memory", 0, 512, false),
                        new Evidence.ByteRange(MARKUP, 256, 768, true)));
        Finding finding = MadeUp.finding("create.x", target, 1)
                .withEvidence(evidence)
                .withOthers(List.of(new Finding.Elsewhere(MadeUp.BETA, Finding.Fate.PASSES)));
        MadeUp.write(
                dir,
                MadeUp.with(
                        MadeUp.run(target, 1, 1, finding, MadeUp.finding("create.known", target, 1)),
                        summary -> summary.withNotes(List.of(MARKUP))
                                .withDrivers(List.of(target, MadeUp.BETA))
                                .withResults(List.of(
                                        new Result("create.x", Status.FAIL, 0),
                                        new Result("create.known", Status.EXPECTED_FAIL, 0),
                                        new Result("stored", Status.PASS, 0),
                                        new Result(MARKUP, Status.UNEXPECTED_IMPROVEMENT, 0)))));
    }

    private String junit(String xpath) throws Exception {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        xpath,
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(dir.resolve("junit.xml").toFile()));
    }

    @Test
    void junitFailsOnlyTheNews() throws Exception {
        writeRunWithMarkup();
        assertThat(junit("concat(//@tests, ' ', //@failures, ' ', //@errors, ' ', //@skipped)"))
                .isEqualTo("5 2 0 1");
        assertThat(junit("//testcase[@name='create.x']/failure")).contains(MARKUP, "]]></pre>", "replay:");
        assertThat(junit("//testcase[starts-with(failure/@message, 'Unexpected')]/@name"))
                .isEqualTo(MARKUP);
        assertThat(junit("//testcase[skipped]/@name")).isEqualTo("create.known");
    }

    @ParameterizedTest
    @ValueSource(strings = {"report.md", "findings/create.x/report.md"})
    void markdownKeepsMarkupAsText(String file) throws IOException {
        writeRunWithMarkup();
        String markdown = Files.readString(dir.resolve(file));
        assertThat(markdown).contains("````\n" + MARKUP + "\n```\n]]></pre> [2J\n````");
        assertThat(markdown.replaceAll("(?ms)^(```+)$.*?^\\1$", ""))
                .contains("\\<img src=x\\> \\&amp; \"a\" \\| \\[b\\](c) \\*d\\* \\# two")
                .doesNotContainPattern("(?<!\\\\)<img");
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " => ",
            value = {
                "`a<b` is *not* `c` => `a<b` is \\*not\\* `c`",
                "`<img>`` [a](b) => \\`\\<img\\>\\`\\` \\[a\\](b)",
                "\\`<img>` `<b> => \\\\`<img>` \\`\\<b\\>"
            })
    void aNoteKeepsItsCodeAndNoOtherMarkup(String note, String markdown) {
        assertThat(Templates.withCode(note)).isEqualTo(markdown);
    }

    @Test
    void htmlDrawsTexelsRangesAndTheDriverTable() throws IOException {
        writeRunWithMarkup();
        String html = Files.readString(dir.resolve("report.html"));
        assertThat(Pattern.compile("fill=\"([^\"]*)\"").matcher(html).results().map(fill -> fill.group(1)))
                .containsExactly(
                        "#110000", "#220000", "none", "#110000", "#000044", "#550000", "#c5ccd3", "#d1242f", "none");
        assertThat(html)
                .contains("left:25.00%;width:75.00%", "<b style=\"left:50.00%\">")
                .contains("<td class=\"fails\">fails</td><td class=\"passes\">passes</td>")
                .contains("1 new finding, 1 known fault fixed")
                .containsSubsequence(
                        "<h2 id=\"new\">",
                        "id=\"create.x\"",
                        "<h2 id=\"fixed\">",
                        ESCAPED,
                        "<h2 id=\"known\">",
                        "id=\"create.known\"")
                .doesNotContain("<img", "<script", "<link");
    }

    @Test
    void htmlDrawsTheMemoryThatImagesShare() throws IOException {
        Image twin = MadeUp.image(4)
                .images()
                .get(0)
                .withFlags(Flags.of(ImageFlag.ALIAS))
                .withChained(Placement.at(0));
        Case shared = Case.of(
                List.of(twin, twin, twin.withMipLevels(2), twin.withChained(Placement.at(7))), List.of(), List.of());
        MadeUp.write(
                dir,
                MadeUp.run(
                        MadeUp.ALPHA,
                        1,
                        1,
                        MadeUp.finding("create.x", MadeUp.ALPHA, 1).withMinimal(shared)));

        assertThat(Files.readString(dir.resolve("report.html")))
                .containsSubsequence(
                        "memory 0",
                        "place 0",
                        "place 7",
                        "images[0]",
                        "family0\" style=\"left:0.00%;width:50.00%",
                        "same content as images[1]; takes turns with images[2]",
                        "images[2]",
                        "family1\" style=\"left:0.00%",
                        "images[3]",
                        "family2\" style=\"left:50.00%");
    }

    @Test
    void aBrowserTakesMarkupForText(@TempDir Path profile) {
        Drivers.need(Cli.exec(Map.of(), "sh", "-c", "command -v chromium").status() == 0, "chromium");
        writeRunWithMarkup();
        String page = Cli.exec(
                        Map.of(),
                        "chromium",
                        List.of(
                                "--headless",
                                "--disable-gpu",
                                "--disable-background-networking",
                                "--host-resolver-rules=MAP * ~NOTFOUND"),
                        // As root it does not start with its sandbox.
                        System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of(),
                        "--user-data-dir=" + profile,
                        "--dump-dom",
                        dir.resolve("report.html").toUri())
                .expect(0)
                .out();
        assertThat(page)
                .contains("<td>" + ESCAPED + "=x&gt; &amp;amp; \"a\"", "<rect ", "id=\"features\"")
                .doesNotContainPattern(">[^<>]*<img");
    }

    @Test
    void aRealRunReportsItsDeviceItsRuleAndAReplayThatWorks() throws Exception {
        String driver = Drivers.faulty("markup-in-name");
        Cli.run(
                        List.of("run --cases 32 --seed 1 --jobs 1 --layer none --steps vkCmdClearColorImage"
                                .split(" ")),
                        List.of("--image-types 3D --formats R16G16B16A16_UNORM".split(" ")),
                        List.of("--driver", driver, "--out", dir))
                .expect(1);
        Path folder = dir.resolve("findings/create.image-refused.3d.64-bit");
        String report = Files.readString(folder.resolve("report.md"));

        assertThat(report)
                .contains("\\<b\\>\\&\"',\\*/ \\| \\\\ second line", "3D R16G16B16A16_UNORM 1x1x1")
                .contains(
                        "vkspec.html#vkCreateImage)",
                        "vkimgfuzz replay case.json --driver \"$DRIVER_DIR\"/markup-in-name.json")
                .contains(Files.readString(folder.resolve("case.json")));
        assertThat(junit("//property[@name='driver']/@value")).contains("<b>&\"',*/ | \\ second line");
        assertThat(dir.resolve("report.html")).content().contains("&lt;b&gt;&amp;");
        Cli.run("replay", folder.resolve("case.json"), "--driver", driver, "--layer", "none")
                .expect(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"report.md", "report.html", "findings/create.x/report.md"})
    void aReportHasTheVersionAndNoFolderOfThisMachine(String file) throws IOException {
        Target target = new Target(
                "/srv/secret work/icd.json",
                "Alpha",
                "alpha 1.0",
                "1.3",
                "",
                List.of("--preload", "/opt/secret/libshim.so"),
                "",
                List.of());
        Finding finding = MadeUp.finding("create.x", target, 1)
                .withEvidence(Evidence.of("assertion failed at /srv/secret/mesa/src/amd/image.c:12"));
        MadeUp.write(
                dir,
                MadeUp.with(
                        MadeUp.run(target, 1, 1, finding),
                        summary -> summary.withNotes(List.of("no layer in /srv/secret/layer.json"))));
        assertThat(Files.readString(dir.resolve(file)))
                .contains(Product.version(), ".../src/amd/image.c:12", "DRIVER_DIR2 to the folder of libshim.so")
                .doesNotContain("secret", dir.toString());
    }

    @Test
    void aCommandKeepsTheFoldersThatEveryoneHas() {
        LocalPaths paths = new LocalPaths(new Target(
                "/usr/share/vulkan/icd.d/lvp.json",
                "",
                "",
                "",
                "",
                List.of("--env", "NOTE=it's $HOME"),
                "A=\"$HOME\"/.cache/vkimgfuzz/a.json B='/my work/b.so:libm.so:/my work/c d.so'",
                List.of()));
        assertThat(paths.replay("case.json"))
                .isEqualTo(
                        "vkimgfuzz replay case.json --driver /usr/share/vulkan/icd.d/lvp.json --env 'NOTE=it'\\''s $HOME'");
        assertThat(paths.launcher())
                .isEqualTo(
                        "A=\"$HOME\"/.cache/vkimgfuzz/a.json B=\"$DRIVER_DIR\"/b.so:libm.so:\"$DRIVER_DIR\"'/c d.so'");
        assertThat(paths.variables()).isEqualTo(Map.of("DRIVER_DIR", "/my work"));
    }

    @Test
    void aRoundTripListsItsCommands() {
        Case plain = MadeUp.image(4);
        Case subject =
                plain.withImage(0, plain.images().get(0).withUsage(Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST)));
        assertThat(FindingText.body(Symptom.ofCommands(subject, Claim.WRONG_TEXEL), subject, Evidence.of("seen")))
                .map(line -> line.replaceFirst("^(\\S+ \\S+).*", "$1"))
                .containsExactly(
                        "images[0]: 2D",
                        "first: vkCmdCopyBufferToImage",
                        "last: vkCmdCopyImageToBuffer",
                        "seen",
                        "the driver");
    }

    /** The names are those of stored faults, whose notes give the rule. */
    @ParameterizedTest
    @CsvSource({
        "transfer.copy.untouched-aspect-changed.depth-stencil, VkImageSubresourceLayers",
        "transfer.blit.untouched-changed.3d.z-offset.destination, VkImageBlit",
        "transfer.blit.wrong-texel.compressed.float.different-formats, compressed_image_formats",
        "transfer.resolve.wrong-texel.multisampled.cube-compatible, copies-resolve",
        "view.read.wrong-texel.base-mip.several-levels, VkImageSubresourceRange images-texel-decode",
        "view.read.wrong-texel.cube-view.linear-filter, VkImageSubresourceRange textures-cubemapedge",
        "view.size.wrong-size.block-texel-view, VkImageViewCreateInfo images-spirv-queries",
        "attachment.render.wrong-texel.multisampled.draw.scissor, fragops-scissor",
        "attachment.render.wrong-texel.depth.draw.input-attachment, images-component-substitution",
        "attachment.render.untouched-changed.partial-box.resolve-attachment, renderpass-resolve-operations"
    })
    void wrongTexelsCiteWhatDecidesThem(String name, String anchors) {
        Case subject = CaseFiles.read(Path.of("../corpus/cases/findings", name + ".json"));
        Symptom symptom = Stream.of(Claim.values())
                .map(claim -> Symptom.ofCommands(subject, claim))
                .filter(one -> one.begins(name))
                .findFirst()
                .orElseThrow();
        assertThat(Citation.of(symptom, subject)).map(Citation::anchor).containsExactly(anchors.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({
        "VUID-vkCmdCopyImage-srcImage-01995, VUID-vkCmdCopyImage-srcImage-01995",
        "SYNC-HAZARD-WRITE-AFTER-WRITE, fundamentals-validusage"
    })
    void aDisagreementWithTheLayerCitesItsVuidIfItHasOne(String named, String anchor) {
        assertThat(Citation.of(Symptom.ofRule(named, Claim.LAYER_OBJECTS), MadeUp.image(1))
                        .get(0)
                        .anchor())
                .isEqualTo(anchor);
    }
}
