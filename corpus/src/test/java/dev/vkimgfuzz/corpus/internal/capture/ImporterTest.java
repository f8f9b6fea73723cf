package dev.vkimgfuzz.corpus.internal.capture;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.ProfileFiles;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ImporterTest {
    private static final Path FILES = Path.of("src/test/resources/captures");
    private static final Case BLIT = CaseFiles.parse("""
            {"version": 1,
             "images": [
              {"imageType": "2D", "format": "R8G8B8A8_UNORM", "extent": [32, 24, 1], "mipLevels": 2, "flags": ["MUTABLE_FORMAT"],
               "usage": ["SAMPLED", "TRANSFER_SRC", "TRANSFER_DST"], "viewFormats": ["R8G8B8A8_UNORM", "R8G8B8A8_SRGB"]},
              {"imageType": "2D", "format": "B8G8R8A8_UNORM", "extent": [64, 48, 1], "usage": ["TRANSFER_DST", "COLOR_ATTACHMENT"]}],
             "steps": [
              {"op": "vkCmdClearColorImage", "image": 0, "value": "OPAQUE_BLACK", "imageLayout": "GENERAL", "ranges": [
                {"aspectMask": ["COLOR"], "baseMipLevel": 0, "levelCount": "REMAINING", "baseArrayLayer": 0, "layerCount": 1}]},
              {"op": "vkCmdPipelineBarrier", "image": 0, "oldLayout": "GENERAL", "newLayout": "TRANSFER_SRC_OPTIMAL", "subresourceRange":
                {"aspectMask": ["COLOR"], "baseMipLevel": 0, "levelCount": 1, "baseArrayLayer": 0, "layerCount": 1}},
              {"op": "vkCmdBlitImage", "srcImage": 0, "dstImage": 1, "filter": "LINEAR",
               "srcImageLayout": "TRANSFER_SRC_OPTIMAL", "dstImageLayout": "TRANSFER_DST_OPTIMAL", "regions": [{
                "srcSubresource": {"aspectMask": ["COLOR"], "mipLevel": 0, "baseArrayLayer": 0, "layerCount": 1},
                "srcOffsets": [[0, 0, 0], [32, 24, 1]],
                "dstSubresource": {"aspectMask": ["COLOR"], "mipLevel": 0, "baseArrayLayer": 0, "layerCount": 1},
                "dstOffsets": [[0, 0, 0], [64, 48, 1]]}]}]}
            """);

    private final List<Case> cases = new ArrayList<>();

    private static String text(String name) {
        return TextFiles.read(FILES.resolve(name));
    }

    private static String line(String command) {
        return text("blit.jsonl")
                        .lines()
                        .filter(line -> line.contains('"' + command + '"'))
                        .findFirst()
                        .orElseThrow() + "\n";
    }

    private Tally read(byte[] bytes) throws IOException {
        return Importer.read(new ByteArrayInputStream(bytes), "file", cases::add);
    }

    private Tally read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    static Stream<Named<byte[]>> formsOfOneProgram() throws IOException {
        String lines = text("blit.jsonl");
        String dump = text("blit.txt");
        String current = lines.replace("vkFunc", "function")
                .replace("\"usage\":7", "\"usage\":\"0x00000007\"")
                .replace("\"flags\":8", "\"flags\":\"VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT\"");
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(lines.getBytes(UTF_8));
        }
        return Stream.of(
                Named.of("JSON Lines", lines.getBytes(UTF_8)),
                Named.of("current JSON Lines", current.getBytes(UTF_8)),
                Named.of("one array", ("[\n" + current.strip().replace("\n", ",\n") + "\n]").getBytes(UTF_8)),
                Named.of("gzipped", zipped.toByteArray()),
                Named.of("api_dump", dump.getBytes(UTF_8)),
                Named.of(
                        "api_dump without types",
                        dump.replaceAll("(?m)(:  +)[^=\n]*= ", "$1")
                                .replace(" = lit", "")
                                .getBytes(UTF_8)),
                Named.of("in a code fence", ("```json\n" + lines + "```\n").getBytes(UTF_8)),
                Named.of(
                        "api_dump from a web page",
                        dump.replace(' ', '\u00a0').replace('\n', '\r').getBytes(UTF_8)),
                Named.of(
                        "api_dump in colour",
                        dump.replaceAll("(?m)^.+$", "\033[1;32m$0\033[0m").getBytes(UTF_8)),
                Named.of("api_dump from PowerShell", ("\uFEFF" + dump.replace("\n", "\r\n")).getBytes(UTF_16LE)));
    }

    /** The clear is recorded after the blit, and submitted before it. */
    @ParameterizedTest
    @MethodSource("formsOfOneProgram")
    void everyFormOfAProgramGivesTheSameCase(byte[] file) throws IOException {
        Tally tally = read(file);
        assertThat(cases).containsExactly(BLIT);
        assertThat(tally.leftOut()).isEqualTo(Map.of("vkCmdDraw", 1L));
        assertThat(tally.calls()).isEqualTo(8);
    }

    static Stream<String> formsOfOneImage() {
        String call = line("vkCreateImage");
        String dump = text("blit.txt");
        return Stream.of(
                text("image.c"),
                text("image.c")
                        .replace("info = {", "info{};")
                        .replaceAll("(?m)^    (\\.\\w+ = [^,{]*),( //.*)?$", "info$1;")
                        .replace(
                                "    .extent = (VkExtent3D){32u, 24u, 1},",
                                "info.extent.width = 32; info.extent.height = 24; info.extent.depth = 1;"),
                text("image.dump.json"),
                "[info] starting\n" + text("image.dump.json"),
                call.substring(call.indexOf("{\"sType"), call.indexOf(",\"pAllocator")),
                dump.substring(
                        dump.indexOf("    pCreateInfo:                    const VkImageCreateInfo"),
                        dump.indexOf("    pImage:")));
    }

    @ParameterizedTest
    @MethodSource("formsOfOneImage")
    void everyFormOfAStructGivesTheSameImage(String file) throws IOException {
        assertThat(read(file).leftOut()).isEmpty();
        assertThat(cases).containsExactly(Case.of(BLIT.images().get(0)));
    }

    @Test
    void aChainThatADebuggerDoesNotShowIsNamed() throws IOException {
        Tally tally = read("""
                $1 = {sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, pNext = 0x7fffffffd8a0, flags = 8,
                  imageType = VK_IMAGE_TYPE_2D, format = VK_FORMAT_R8G8B8A8_UNORM, extent = {width = 32, height = 24,
                    depth = 1}, mipLevels = 2, arrayLayers = 1, samples = VK_SAMPLE_COUNT_1_BIT, usage = 7,
                  pQueueFamilyIndices = 0x0}
                """);
        assertThat(cases).containsExactly(Case.of(BLIT.images().get(0).withViewFormats(List.of())));
        assertThat(tally.leftOut()).containsOnlyKeys("a pNext chain that the file does not show");
    }

    @Test
    void aFileThatIsCutOffAnywhereGivesWhatCameBefore() throws IOException {
        String whole = text("blit.jsonl");
        for (int end = whole.indexOf("\"vkQueueSubmit"); end < whole.length() - 3; end++) {
            cases.clear();
            Tally tally = read(whole.substring(0, end));
            assertThat(tally.damage()).as("at %d", end).isEmpty();
            assertThat(tally.leftOut()).containsKey("the last call, in which the file is cut off");
            assertThat(cases)
                    .singleElement()
                    .satisfies(one -> assertThat(one.steps()).containsAll(BLIT.steps()));
        }
    }

    @Test
    void damageInTheMiddleIsNotTakenForAnEnd() throws IOException {
        assertThat(read(text("blit.jsonl").replace("{\"index\":4,", "{\"index\":4,,"))
                        .damage())
                .hasValueSatisfying(why -> assertThat(why).startsWith("line 5 "));
        assertThat(cases).hasSize(2);
    }

    @Test
    void aCallBeyondTheLimitsEndsTheReadingAndKeepsWhatCameBefore() throws IOException {
        for (String arguments : List.of("[" + "1,".repeat(1 << 20) + "1]", "[".repeat(200) + "]".repeat(200))) {
            cases.clear();
            Tally tally = read(
                    line("vkCreateImage") + "{\"vkFunc\":{\"name\":\"vkCreateImage\",\"args\":" + arguments + "}}\n");
            assertThat(tally.damage()).hasValueSatisfying(why -> assertThat(why).containsAnyOf("1048576", "128"));
            assertThat(cases).hasSize(1);
        }
    }

    @Test
    void whatNoCaseCanHoldIsCountedAndNamed() throws IOException {
        Tally tally = read(text("blit.jsonl").replace("\"usage\":7", "\"usage\":1031"));
        assertThat(cases).containsExactly(Case.of(BLIT.images().get(1)));
        assertThat(tally.leftOut().keySet())
                .anyMatch(what -> what.startsWith("an image: usage: 1031 has unknown bits"))
                .anyMatch(what -> what.startsWith("vkCmdBlitImage: its image was left out"));
    }

    @Test
    void framesThatRepeatTheirStepsGiveThemOnce() throws IOException {
        String frame = line("vkCmdBlitImage") + line("vkCmdClearColorImage") + line("vkQueueSubmit");
        assertThat(read(text("blit.jsonl") + frame.repeat(500)).leftOut())
                .containsEntry("a step that repeats an earlier one", 1000L);
        assertThat(cases).containsExactly(BLIT);
    }

    private static String barrier(String from, String to) {
        return line("vkCmdPipelineBarrier")
                .replace("LAYOUT_TRANSFER_SRC_OPTIMAL", "LAYOUT_" + to)
                .replaceFirst("LAYOUT_GENERAL", "LAYOUT_" + from);
    }

    private List<String> transitions() {
        return cases.stream()
                .flatMap(one -> one.steps().stream())
                .flatMap(step -> step instanceof ImageBarrier barrier
                        ? Stream.of(barrier.oldLayout() + " to " + barrier.newLayout())
                        : Stream.empty())
                .toList();
    }

    @Test
    void aBarrierStandsInForAChangeOfLayoutThatWasLeftOut() throws IOException {
        Tally tally = read(line("vkCreateImage")
                + barrier("PREINITIALIZED", "TRANSFER_DST_OPTIMAL")
                + barrier("SHADER_READ_ONLY_OPTIMAL", "PRESENT_SRC_KHR"));
        assertThat(transitions())
                .containsExactly(
                        "UNDEFINED to TRANSFER_DST_OPTIMAL",
                        "TRANSFER_DST_OPTIMAL to SHADER_READ_ONLY_OPTIMAL",
                        "SHADER_READ_ONLY_OPTIMAL to GENERAL");
        assertThat(tally.leftOut()).containsOnlyKeys("the layout PRESENT_SRC_KHR, for which GENERAL stands");
        assertThat(Validity.judge(cases.get(0), ReferenceProfiles.everything()).verdict())
                .isEqualTo(Verdict.VALID);
    }

    @Test
    void eachImageOfALaterFormOfBarrierIsReadByItself() throws IOException {
        String call = line("vkCmdPipelineBarrier");
        String known = call.substring(call.indexOf("[{") + 1, call.indexOf("}]") + 1);
        String both = known.replace("\"image\":4", "\"image\":99") + "," + known;
        Tally tally = read(line("vkCreateImage") + """
                {"function": {"name": "vkCmdPipelineBarrier2KHR", "args": {"commandBuffer": 5, "pDependencyInfo": {"pImageMemoryBarriers": [%s]}}}}
                {"function": {"name": "vkTransitionImageLayoutEXT", "args": {"pTransitions": [%s]}}}
                """.formatted(both, known));
        assertThat(cases.get(0).steps()).map(Step::op).containsExactly(Op.HOST_TRANSITION, Op.PIPELINE_BARRIER_2);
        assertThat(transitions()).containsExactly("GENERAL to GENERAL", "GENERAL to TRANSFER_SRC_OPTIMAL");
        assertThat(tally.leftOut().keySet()).hasSize(2).anyMatch(what -> what.contains("its image was left out"));
    }

    @Test
    void aGroupBecomesACaseAsSoonAsItIsDestroyed() throws IOException {
        String destroy = "{\"vkFunc\":{\"name\":\"vkDestroyImage\",\"args\":{\"image\":4}}}\n";
        ByteArrayInputStream in = new ByteArrayInputStream(
                (line("vkCreateImage") + destroy).repeat(1000).getBytes(UTF_8));
        List<Integer> unread = new ArrayList<>();
        Importer.read(in, "file", one -> unread.add(in.available()));
        assertThat(unread).hasSize(1000);
        assertThat(unread.get(0)).isGreaterThan(500_000);
    }

    @Test
    void aGroupBeyondWhatAFileHoldsLosesNoCopy() throws IOException {
        StringBuilder file = new StringBuilder(line("vkCreateImage"));
        for (int handle = 100; handle < 170; handle++) {
            file.append(line("vkCreateImage").replace("\"pImage\":4", "\"pImage\":" + handle))
                    .append(line("vkCmdBlitImage").replace("\"dstImage\":3", "\"dstImage\":" + handle));
        }
        read(file.toString());
        assertThat(cases)
                .allSatisfy(one ->
                        assertThat(CaseFiles.parse(CaseFiles.toJson(one))).isEqualTo(one));
        assertThat(cases.stream().mapToInt(one -> one.steps().size()).sum()).isEqualTo(70);
    }

    @Test
    void otherFilesAreSentToTheirCommand() {
        assertThatThrownBy(() -> read("GFXR\0\0\0\0")).hasMessageContaining("gfxrecon-convert file");
        assertThatThrownBy(() -> read(CaseFiles.toJson(BLIT))).hasMessageContaining("vkimgfuzz replay file");
        assertThatThrownBy(() -> CaseFiles.read(FILES.resolve("blit.jsonl"))).hasMessageContaining("vkimgfuzz import");
        assertThatThrownBy(() -> ProfileFiles.read(FILES.resolve("blit.txt"))).hasMessageContaining("vkimgfuzz import");
    }

    @Test
    void editedFilesAreReadOrRefused() {
        Random random = new Random(1);
        List<String> files = Stream.of("blit.jsonl", "blit.txt", "image.c", "image.dump.json")
                .map(ImporterTest::text)
                .toList();
        int read = 0;
        for (int i = 0; i < 2000; i++) {
            StringBuilder file = new StringBuilder(files.get(i % files.size()));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(file.length() - 40);
                int from = random.nextInt(file.length() - 40);
                file.replace(at, at + random.nextInt(20), file.substring(from, from + random.nextInt(20)));
            }
            read += ImporterFuzzer.casesOf(file.toString().getBytes(UTF_8));
        }
        assertThat(read).isGreaterThan(500);
    }
}
