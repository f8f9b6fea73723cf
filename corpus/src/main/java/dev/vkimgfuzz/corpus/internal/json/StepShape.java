package dev.vkimgfuzz.corpus.internal.json;

import dev.vkimgfuzz.oracles.model.Op;

/** A step: the record that its {@code op} selects. */
record StepShape() implements Shape {
    @Override
    public Object read(Input in) {
        Op op = (Op) in.peek(
                "op", "name the step's command, such as \"op\": \"vkCmdCopyImage\"", EnumShape.of(Op.class)::read);
        return RecordShape.of(op.stepType()).read(in);
    }

    @Override
    public void write(Object value, StringBuilder out) {
        RecordShape.of(value.getClass()).write(value, out);
    }

    @Override
    public Object blank() {
        throw new IllegalStateException("a step cannot be omittable");
    }
}
