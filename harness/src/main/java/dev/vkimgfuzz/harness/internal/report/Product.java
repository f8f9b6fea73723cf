package dev.vkimgfuzz.harness.internal.report;

import java.util.Objects;

/** This program's name and version. */
public final class Product {
    private Product() {}

    public static String version() {
        return "vkimgfuzz " + Objects.toString(Product.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }
}
