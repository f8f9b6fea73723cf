package dev.vkimgfuzz.oracles.model;

/**
 * One component of a format.
 *
 * @param name R, G, B, A, D or S
 * @param bits 0 in a compressed format
 */
public record Component(char name, int bits, Numeric numeric) {}
