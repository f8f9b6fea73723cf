package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.HostBuffer;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.texels.Encoding;
import dev.vkimgfuzz.oracles.internal.texels.Expected;
import dev.vkimgfuzz.oracles.internal.texels.Field;
import dev.vkimgfuzz.oracles.internal.texels.Place;
import dev.vkimgfuzz.oracles.internal.texels.Texels;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Offset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Writes the checks of what came back in the buffers. */
final class Comparisons {
    private static final int LETTERS_PER_LINE = 96;

    /** The name, the size of a texel and the extent. */
    private static final int PLAIN_MEMBERS = 3;

    private final Body body;
    private final Program program;
    private final Data data;

    private final boolean alone;

    /** {@code alone} if the program compares only one box. */
    Comparisons(Body body, Program program, boolean alone) {
        this.alone = alone;
        this.body = body;
        this.program = program;
        data = program.data();
    }

    void write(Num address, int index, HostBuffer buffer, Expected expected) {
        program.judges = true;
        if (expected instanceof Expected.Box box) {
            box(address, box, buffer.provesLayout() ? "by the address formula, " : "");
        } else {
            untouched(address, index, ((Expected.Untouched) expected).written(), buffer.size());
        }
    }

    private void box(Num buffer, Expected.Box box, String prefix) {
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
        // A box that is the only one of its program, and all alike, needs no letters.
        program.allow("known", !alone || known.chars().distinct().count() > 1);
        List<Code> all = shape(box, prefix, known.toString());
        boolean uniform = texels.count() > 1 && repeats(texels.bytes(), size) && repeats(texels.highBytes(), size);
        program.allow("elaborate", uniform || all.size() > PLAIN_MEMBERS);
        int length = uniform ? size : texels.bytes().length;
        all.add(member("expected", data.bytes(Arrays.copyOf(texels.bytes(), length), size)));
        if (uniform) {
            all.add(member("uniform", "true"));
        }
        if (!bases.isEmpty()) {
            all.add(member("highest", data.bytes(Arrays.copyOf(texels.highBytes(), length), size)));
            all.add(member(
                    "formats", Code.braces(bases.stream().map(this::fields).toList())));
        }
        program.allow("exact", known.indexOf("=") >= 0);
        body.call(
                "expect_texels",
                buffer.offsetBy(Num.of(box.offset())),
                Code.braces(all).after("(Texels)"));
    }

    private static boolean repeats(byte[] bytes, int period) {
        return Arrays.equals(bytes, 0, bytes.length - period, bytes, period, bytes.length);
    }

    private String fields(Format format) {
        List<Code> rows = new ArrayList<>();
        for (Field field : Encoding.of(format).fields()) {
            String kind = switch (field.numeric()) {
                case SINT, SSCALED -> "SIGNED";
                case SNORM -> "SNORM";
                case SFLOAT -> field.bits() == Float.SIZE ? "FLOAT32" : "SFLOAT";
                default -> "UNSIGNED";
            };
            program.allow(kind.equals("FLOAT32") ? "floats" : "coded", true);
            char name = format.isDepthOrStencil() ? format.components().get(0).name() : "RGBA".charAt(field.channel());
            rows.add(Code.braces(List.of("'" + name + "'", field.shift(), field.bits(), kind)));
        }
        rows.add(Code.of("{0}"));
        return data.table("Field", "fields", rows);
    }

    private List<Code> shape(Expected.Box box, String prefix, String known) {
        Texels texels = box.texels();
        Place place = box.place();
        String legend =
                place.kind() == Place.Kind.SIZE ? " (RGBA: width, height, depth or layers, levels or samples)" : "";
        Offset origin = place.origin();
        boolean layered = !place.volume() && origin.z() + texels.slices() > 1;
        int size = texels.format().blockSize();
        List<Code> all = new ArrayList<>(List.of(
                member("name", Inert.string(prefix + place.subject() + legend + (layered ? ", (x,y,layer) =" : ""))),
                member("bytes", size),
                member("extent", Code.braces(List.of(texels.width(), texels.height(), texels.slices())))));
        if (program.is("known")) {
            all.add(member("known", letters(known)));
        }
        if (texels.samples() > 1) {
            program.allow("multisampled", true);
            all.add(member("samples", texels.samples()));
        }
        if (box.address(texels.count() - 1) != box.offset() + (texels.count() - 1) * size) {
            program.allow("pitched", true);
            all.addAll(List.of(member("rowPitch", box.rowPitch()), member("slicePitch", box.slicePitch())));
        }
        if (!origin.equals(Offset.ZERO)) {
            all.add(member("origin", Code.braces(List.of(origin.x(), origin.y(), origin.z()))));
        }
        return all;
    }

    private static Code member(String name, Object value) {
        return Code.of(value).after("." + name + " = ");
    }

    private static String letters(String known) {
        String period = known.substring(0, (known + known).indexOf(known, 1));
        List<String> lines = new ArrayList<>();
        for (int at = 0; at < period.length(); at += LETTERS_PER_LINE) {
            lines.add(Inert.string(period.substring(at, Math.min(period.length(), at + LETTERS_PER_LINE))));
        }
        return String.join("\n" + Code.INDENT.repeat(3), lines);
    }

    private void untouched(Num buffer, int index, BitSet written, int size) {
        List<Integer> bounds = new ArrayList<>();
        for (int from = written.nextClearBit(0); from < size; ) {
            int next = written.nextSetBit(from);
            bounds.addAll(List.of(from, next < 0 ? size : next));
            from = next < 0 ? size : written.nextClearBit(next);
        }
        if (!bounds.isEmpty()) {
            body.call("expect_untouched", buffer, index, data.table("uint32_t", "gaps", bounds), bounds.size());
        }
    }
}
