package dev.vkimgfuzz.harness.internal.calls;

import dev.vkimgfuzz.oracles.internal.formula.Num;

/** Memory that a driver writes an answer to. */
public interface Output {
    Num address();

    /** The number that it holds, if it is no struct. */
    Num value();

    Output in(String member);

    /** An element of the array that starts here. */
    Output at(Num index);

    /** Sets all its bytes. */
    void fill(int with);

    default Num get(String member) {
        return in(member).value();
    }
}
