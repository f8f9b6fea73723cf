package dev.vkimgfuzz.harness;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import dev.vkimgfuzz.harness.internal.vulkan.Instance;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.vkimgfuzz");

    @Test
    void modulesDependOnlyAsTheArchitectureSays() {
        Architectures.layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("oracles")
                .definedBy("dev.vkimgfuzz.oracles..")
                .layer("generators")
                .definedBy("dev.vkimgfuzz.generators..")
                .layer("corpus")
                .definedBy("dev.vkimgfuzz.corpus..")
                .layer("harness")
                .definedBy("dev.vkimgfuzz.harness..")
                .whereLayer("oracles")
                .mayNotAccessAnyLayer()
                .whereLayer("generators")
                .mayOnlyAccessLayers("oracles")
                .whereLayer("corpus")
                .mayOnlyAccessLayers("oracles")
                .whereLayer("harness")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    @Test
    void onlyOnePackageTouchesNativeCode() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..harness.internal.vulkan")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.lwjgl..")
                .check(CLASSES);
    }

    @Test
    void theSupervisorNeverOpensADevice() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..internal.vulkan", "..internal.checks", "..internal.worker")
                .should()
                .callConstructorWhere(target(owner(assignableTo(Instance.class))))
                .check(CLASSES);
    }

    @Test
    void theHarnessPackagesFormNoCycle() {
        slices().matching("dev.vkimgfuzz.harness.internal.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }
}
