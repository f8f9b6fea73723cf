package dev.vkimgfuzz.harness.internal.repro;

/** The statements of one C function. */
final class Body {
    private final StringBuilder text = new StringBuilder();

    void add(Code statement) {
        text.append(Code.INDENT).append(statement.text(Code.INDENT)).append(";\n");
    }

    void call(String function, Object... arguments) {
        add(Code.call(function, arguments));
    }

    /** Starts a paragraph. */
    void gap() {
        if (!isEmpty() && !text.substring(text.length() - 2).equals("\n\n")) {
            text.append('\n');
        }
    }

    void heading(String comment) {
        gap();
        text.append(Code.INDENT)
                .append("/* ")
                .append(String.join("\n" + Code.INDENT + " * ", Inert.commentLines(comment)))
                .append(" */\n");
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    String function(String signature) {
        return signature + " {\n" + text.toString().stripTrailing() + "\n}\n";
    }
}
