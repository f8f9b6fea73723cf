package dev.vkimgfuzz.corpus.internal.capture;

import java.io.IOException;
import java.io.Reader;

/** Takes out what terminals, trackers and editors add to a log: colour codes, code fences, no-break spaces and CRs. */
final class PlainText extends Reader {
    private enum State {
        LINE_START,
        AFTER_CR,
        TEXT,
        FENCE,
        ESCAPE
    }

    private final Reader text;
    private State state = State.LINE_START;

    PlainText(Reader text) {
        this.text = text;
    }

    @Override
    public int read(char[] into, int from, int most) throws IOException {
        int end = from;
        while (end == from && most > 0) {
            int count = text.read(into, from, most);
            if (count < 0) {
                return count;
            }
            for (int i = from; i < from + count; i++) {
                char next = into[i];
                if (keeps(next)) {
                    into[end++] = next == '\r' ? '\n' : next == '\u00a0' ? ' ' : next;
                }
            }
        }
        return end - from;
    }

    private boolean keeps(char next) {
        State before = state;
        if (next == '\r' || next == '\n') {
            state = next == '\r' ? State.AFTER_CR : State.LINE_START;
            return next == '\r' || before != State.AFTER_CR;
        }
        state = switch (before) {
            case FENCE -> State.FENCE;
            case ESCAPE -> Character.isLetter(next) ? State.TEXT : State.ESCAPE;
            case LINE_START, AFTER_CR, TEXT ->
                next == '\033' ? State.ESCAPE : next == '`' && before != State.TEXT ? State.FENCE : State.TEXT;
        };
        return state == State.TEXT && before != State.ESCAPE;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
