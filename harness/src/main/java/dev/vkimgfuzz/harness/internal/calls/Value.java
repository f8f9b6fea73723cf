package dev.vkimgfuzz.harness.internal.calls;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.List;

/** What a member is set to. */
public interface Value {
    void writeTo(Sink sink, Member member);

    /** What lays values out in memory, or prints them. */
    interface Sink {
        /** Also a handle, an address, or the bits of a float. */
        void number(Member member, Num number);

        void struct(Member member, Struct struct);

        void array(Member member, List<? extends Value> elements);

        void text(Member member, String text);

        void shader(Member member, Shader shader, int[] spirv);
    }

    record Scalar(Num number) implements Value {
        @Override
        public void writeTo(Sink sink, Member member) {
            sink.number(member, number);
        }
    }

    static Value text(String text) {
        return (sink, member) -> sink.text(member, text);
    }

    static Value shader(Shader shader, int[] spirv) {
        return (sink, member) -> sink.shader(member, shader, spirv);
    }
}
