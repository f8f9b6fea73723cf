package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.harness.internal.plan.HostBuffer;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.oracles.internal.texels.Encoding;
import dev.vkimgfuzz.oracles.internal.texels.Expected;
import dev.vkimgfuzz.oracles.internal.texels.Field;
import dev.vkimgfuzz.oracles.internal.texels.Place;
import dev.vkimgfuzz.oracles.internal.texels.Texels;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the checks of what came back in the buffers. */
final class Comparisons {
    private static final int LETTERS_PER_LINE = 96;

    private final Body body;
    private final Data data;

    Comparisons(Body body, Data data) {
        this.body = body;
        this.data = data;
    }

    /** Checks the buffers that prove a layout, or else all others. */
    void write(Plan plan, boolean provingLayout) {
        for (int i = 0; i < plan.buffers().size(); i++) {
            HostBuffer buffer = plan.buffers().get(i);
            if (buffer.provesLayout() == provingLayout) {
                for (Expected expected : buffer.expected()) {
                    write("&" + Values.buffer(i), buffer, expected);
                }
            }
        }
    }

    private void write(String name, HostBuffer buffer, Expected expected) {
        if (expected instanceof Expected.Box box) {
            box(name, box, buffer.provesLayout() ? "by the address formula, " : "");
        } else if (expected instanceof Expected.Twin twin) {
            twin(name, twin);
        } else {
            untouched(name, ((Expected.Untouched) expected).written(), buffer.size());
        }
    }

    private void box(String buffer, Expected.Box box, String prefix) {
        Texels texels = box.texels();
        List<Format> bases = new ArrayList<>();
        StringBuilder known = new StringBuilder();
        for (int i = 0; i < texels.count(); i++) {
            Format basis = texels.basis(i);
            if (basis != null && basis != Format.UNDEFINED && !bases.contains(basis)) {
                bases.add(basis);
            }
            known.append(basis == null ? '=' : basis == Format.UNDEFINED ? '.' : (char) ('a' + bases.indexOf(basis)));
        }
        if (known.chars().allMatch(letter -> letter == '.')) {
            return;
        }
        int size = texels.format().blockSize();
        Struct all = shape(box, prefix, known.toString()).set("expected", data.bytes("texels", texels.bytes(), size));
        if (!bases.isEmpty()) {
            all.set("highest", data.bytes("texels", texels.highBytes(), size))
                    .set("formats", Code.braces(bases.stream().map(this::fields).toList()));
        }
        body.call("expect_texels", buffer, all.pointer());
    }

    private String fields(Format format) {
        List<Code> rows = new ArrayList<>();
        for (Field field : Encoding.of(format).fields()) {
            String kind = switch (field.numeric()) {
                case SINT, SSCALED -> "SIGNED";
                case SNORM -> "SIGNED_NORMALIZED";
                case SFLOAT -> "SIGNED_FLOAT";
                default -> "UNSIGNED";
            };
            char name = format.isDepthOrStencil() ? format.components().get(0).name() : "RGBA".charAt(field.channel());
            rows.add(Code.braces(List.of("'" + name + "'", field.shift(), field.bits(), kind)));
        }
        rows.add(Code.of("{0}"));
        return data.table("const Field", "fields", rows);
    }

    private static Struct shape(Expected.Box box, String prefix, String known) {
        Texels texels = box.texels();
        Place place = box.place();
        String legend =
                place.kind() == Place.Kind.SIZE ? " (RGBA: width, height, depth or layers, levels or samples)" : "";
        return new Struct("Texels")
                .set("name", Inert.string(prefix + place.subject() + legend))
                .set("zName", Inert.string(place.volume() ? "slice" : "layer"))
                .setUnlessZero("origin", Values.of(place.origin()))
                .set("extent", Values.of(new Extent(texels.width(), texels.height(), texels.slices())))
                .set("samples", texels.samples())
                .set("texelBytes", texels.format().blockSize())
                .setUnlessZero("offset", box.offset())
                .set("rowPitch", box.rowPitch())
                .set("slicePitch", box.slicePitch())
                .set("known", letters(known));
    }

    private static String letters(String known) {
        String period = known.substring(0, (known + known).indexOf(known, 1));
        List<String> lines = new ArrayList<>();
        for (int at = 0; at < period.length(); at += LETTERS_PER_LINE) {
            lines.add(Inert.string(period.substring(at, Math.min(period.length(), at + LETTERS_PER_LINE))));
        }
        return String.join("\n" + Code.INDENT.repeat(3), lines);
    }

    private void twin(String buffer, Expected.Twin twin) {
        String known = IntStream.range(0, twin.shape().texels().count())
                .mapToObj(texel -> twin.skipped().get(texel) ? "." : "=")
                .collect(joining());
        body.call(
                "expect_like_twin",
                buffer,
                shape(twin.shape(), "", known).pointer(),
                new Struct("Twin")
                        .set(
                                "swizzle",
                                Code.braces(IntStream.range(0, 4)
                                        .mapToObj(twin.components()::source)
                                        .toList()))
                        .set("offset", twin.twinOffset())
                        .set("width", twin.twinWidth())
                        .set("rows", data.numbers("twin_rows", twin.twinRows()))
                        .set("tolerance", Expected.Twin.TOLERANCE)
                        .pointer());
    }

    private void untouched(String buffer, BitSet written, int size) {
        List<Integer> bounds = new ArrayList<>();
        for (int from = written.nextClearBit(0); from < size; ) {
            int next = written.nextSetBit(from);
            bounds.addAll(List.of(from, next < 0 ? size : next));
            from = next < 0 ? size : written.nextClearBit(next);
        }
        if (!bounds.isEmpty()) {
            body.call("expect_untouched", buffer, data.numbers("gaps", bounds), bounds.size());
        }
    }
}
