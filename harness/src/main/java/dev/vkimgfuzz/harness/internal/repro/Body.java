package dev.vkimgfuzz.harness.internal.repro;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The statements of one C function or block. It prints only those that the program's claims need. */
final class Body {
    enum Role {
        /** Needed if a later statement mentions what it defines. */
        DEFINITION,
        /** Like a definition, but it calls the driver. */
        QUESTION,
        /** Needed if a claim follows. */
        ACTION,
        CLAIM,
        /** Always needed, though no action is for its sake. */
        ENDING,
        /** Needed if anything under it is. */
        HEADING
    }

    /** What the statements that are already printed need. Printing goes backwards. */
    static final class Demand {
        final Set<String> words = new HashSet<>();
        private final boolean questions;
        private boolean actions;

        /** With these, all actions and all questions are printed. */
        Demand(boolean actions, boolean questions) {
            this.actions = actions;
            this.questions = questions;
        }
    }

    /** The text of a statement, which may hang on what follows it, and on what its block holds. */
    @FunctionalInterface
    interface Text {
        String of(String indent, Set<String> laterWords, String block);
    }

    private record Statement(Role role, Set<String> defines, Body block, Text text) {}

    private final List<Statement> statements = new ArrayList<>();

    void add(Role role, Set<String> defines, Body block, Text text) {
        statements.add(new Statement(role, defines, block, text));
    }

    void add(Role role, Set<String> defines, Code statement) {
        add(role, defines, new Body(), (indent, later, block) -> statement.statement(indent));
    }

    void action(Code statement) {
        add(Role.ACTION, Set.of(), statement);
    }

    void call(String function, Object... arguments) {
        action(Code.call(function, arguments));
    }

    /** An {@code if} or a loop, which is left out if all in it is. */
    void block(String head, Body body) {
        add(
                Role.DEFINITION,
                Set.of(),
                body,
                (indent, later, block) -> isOneStatement(block)
                        ? Code.wrapped(indent + head) + block
                        : Code.wrapped(indent + head + " {") + block + indent + "}\n");
    }

    private static boolean isOneStatement(String block) {
        return block.indexOf(";\n") == block.length() - 2;
    }

    /** Starts a paragraph. */
    void heading(String text) {
        add(Role.HEADING, Set.of(), new Body(), (indent, later, block) -> "\n" + commented(indent, text));
    }

    void comment(String text) {
        add(Role.ACTION, Set.of(), new Body(), (indent, later, block) -> commented(indent, text));
    }

    private static String commented(String indent, String text) {
        return indent + "/* " + String.join("\n" + indent + " * ", Inert.commentLines(text)) + " */\n";
    }

    String print(String indent, Demand demand) {
        Deque<String> printed = new ArrayDeque<>();
        boolean underHeading = false;
        for (int i = statements.size() - 1; i >= 0; i--) {
            Statement one = statements.get(i);
            String block = one.block.print(indent + Code.INDENT, demand);
            boolean used = !block.isEmpty() || !Collections.disjoint(demand.words, one.defines);
            boolean needed = switch (one.role) {
                case DEFINITION -> used;
                case QUESTION -> used || demand.questions;
                case ACTION -> demand.actions;
                case CLAIM, ENDING -> true;
                case HEADING -> underHeading;
            };
            if (needed) {
                String text = one.text.of(indent, demand.words, block);
                printed.addFirst(text);
                demand.words.addAll(Library.wordsOf(text));
                demand.actions |= one.role == Role.CLAIM;
                underHeading = one.role != Role.HEADING && one.role != Role.ENDING;
            }
        }
        return String.join("", printed);
    }
}
