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

    private final Body body;
    private final Data data;

    Comparisons(Body body, Data data) {
        this.body = body;
        this.data = data;
    }

    void write(Num address, int index, HostBuffer buffer) {
        buffer.expected().forEach(expected -> write(address.code(), index, buffer, expected));
    }

    private void write(String name, int index, HostBuffer buffer, Expected expected) {
        if (expected instanceof Expected.Box box) {
            box(name, box, buffer.provesLayout() ? "by the address formula, " : "");
        } else {
            untouched(name, index, ((Expected.Untouched) expected).written(), buffer.size());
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
        List<Code> all = shape(box, prefix, known.toString());
        boolean uniform = texels.count() > 1 && repeats(texels.bytes(), size) && repeats(texels.highBytes(), size);
        int length = uniform ? size : texels.bytes().length;
        all.add(member("expected", data.bytes("texels", Arrays.copyOf(texels.bytes(), length), size)));
        if (uniform) {
            all.add(member("uniform", "true"));
        }
        if (!bases.isEmpty()) {
            all.add(member("highest", data.bytes("texels", Arrays.copyOf(texels.highBytes(), length), size)));
            all.add(member(
                    "formats", Code.braces(bases.stream().map(this::fields).toList())));
        }
        body.call("expect_texels", buffer, Code.braces(all).after("&(Texels)"));
    }

    private static boolean repeats(byte[] bytes, int period) {
        return Arrays.equals(bytes, 0, bytes.length - period, bytes, period, bytes.length);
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

    private static List<Code> shape(Expected.Box box, String prefix, String known) {
        Texels texels = box.texels();
        Place place = box.place();
        String legend =
                place.kind() == Place.Kind.SIZE ? " (RGBA: width, height, depth or layers, levels or samples)" : "";
        Offset origin = place.origin();
        return new ArrayList<>(List.of(
                member("name", Inert.string(prefix + place.subject() + legend)),
                member("zName", Inert.string(place.volume() ? "slice" : "layer")),
                member("origin", Code.braces(List.of(origin.x(), origin.y(), origin.z()))),
                member("extent", Code.braces(List.of(texels.width(), texels.height(), texels.slices()))),
                member("samples", texels.samples()),
                member("texelBytes", texels.format().blockSize()),
                member("offset", box.offset()),
                member("rowPitch", box.rowPitch()),
                member("slicePitch", box.slicePitch()),
                member("known", letters(known))));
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

    private void untouched(String buffer, int index, BitSet written, int size) {
        List<Integer> bounds = new ArrayList<>();
        for (int from = written.nextClearBit(0); from < size; ) {
            int next = written.nextSetBit(from);
            bounds.addAll(List.of(from, next < 0 ? size : next));
            from = next < 0 ? size : written.nextClearBit(next);
        }
        if (!bounds.isEmpty()) {
            body.call("expect_untouched", buffer, index, data.numbers("gaps", bounds), bounds.size());
        }
    }
}
