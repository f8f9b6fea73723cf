package dev.vkimgfuzz.corpus.internal.json;

/** How the values of one Java type look in JSON. */
interface Shape {
    /** Reads the value that starts at the current token, and stops on its last token. */
    Object read(Input in);

    /** Appends the compact canonical form. */
    void write(Object value, StringBuilder out);

    /** What an omitted field of this type stands for. */
    Object blank();
}
