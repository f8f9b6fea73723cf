package dev.vkimgfuzz.oracles.internal.schema;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Generates a {@code withField} method for each component of a record. */
@RecordBuilder.Template(
        options =
                @RecordBuilder.Options(
                        inheritComponentAnnotations = false,
                        addStaticBuilder = false,
                        enableGetters = false))
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE)
public @interface Withers {}
