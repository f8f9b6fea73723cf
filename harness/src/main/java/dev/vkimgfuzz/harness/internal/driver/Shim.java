package dev.vkimgfuzz.harness.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Mesa's hardware drivers, each with the library that stands in for its kernel driver. */
public enum Shim {
    RADV(
            "radeon",
            "amdgpu",
            "AMDGPU_GPU_ID",
            "pitcairn bonaire stoney polaris10 polaris12 vega10 vega20 raven raven2 renoir navi10 navi21 vangogh"
                    + " rembrandt raphael_mendocino navi31 navi33 phoenix gfx1150 strix1 gfx1201"),
    ANV("intel", "intel", "INTEL_STUB_GPU_PLATFORM", "skl bxt kbl glk icl ehl tgl rkl dg1 adl dg2 mtl lnl bmg ptl"),
    TURNIP("freedreno", "freedreno", "FD_GPU_ID", "610 618 630 660 702 730 740 750 810 830"),
    NVK("nouveau", "nouveau", "NOUVEAU_CHIPSET", "e4 f0 117 124 134 140 162 172 192 1b2"),
    ASAHI("asahi", "asahi", "", "g13g");

    private static final String ENDING = "_noop_drm_shim.so";
    private static final List<String> FETCHED = List.of("unstable", "backports");

    private final String mesaName;
    private final String kernelName;
    private final String variable;
    private final String chips;

    Shim(String mesaName, String kernelName, String variable, String chips) {
        this.mesaName = mesaName;
        this.kernelName = kernelName;
        this.variable = variable;
        this.chips = chips;
    }

    /** The driver's name after {@code --driver}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String fileName() {
        return "lib" + kernelName + ENDING;
    }

    /** The variable that chooses the chip; empty if the shim has only one. */
    Optional<String> variable() {
        return Optional.of(variable).filter(name -> !name.isEmpty());
    }

    public static boolean isShim(String library) {
        return library.endsWith(ENDING);
    }

    static Optional<Shim> named(String label) {
        return Stream.of(values())
                .filter(shim -> shim.label().equalsIgnoreCase(label))
                .findFirst();
    }

    /** The shim for the driver of a manifest. */
    static Optional<Shim> of(Path manifest) {
        return Manifests.library(manifest)
                .flatMap(library -> Stream.of(values())
                        .filter(shim -> library.endsWith("libvulkan_" + shim.mesaName + ".so"))
                        .findFirst());
    }

    /** The manifest that the driver's name stands for: a fetched one, or else the system's. */
    public Optional<Path> manifest() {
        Optional<Path> fetched = FETCHED.stream()
                .map(suite -> Cache.home().resolve(Path.of("debian", suite, label() + ".json")))
                .filter(Files::isRegularFile)
                .findFirst();
        fetched.ifPresent(Shim::requireTrusted);
        return fetched.or(() -> Manifests.matching(Path.of("/usr/share/vulkan/icd.d"), mesaName + "_icd*.json").stream()
                .filter(manifest -> !manifest.toString().endsWith(".i686.json"))
                .findFirst());
    }

    private static void requireTrusted(Path manifest) {
        try {
            for (Path path : List.of(manifest, manifest.resolveSibling("runtime"))) {
                Optional<String> weakness = Ownership.weakness(path);
                if (weakness.isPresent()) {
                    throw new EnvironmentException("the driver of " + manifest + " is not trusted, since "
                            + weakness.get() + "; put that right and fetch it again");
                }
            }
        } catch (IOException e) {
            throw new EnvironmentException("read the permissions of " + manifest, e);
        }
    }

    /** The shim's library: beside the driver's, where Meson builds it, or else the system's. */
    public Optional<Path> library(Path manifest) {
        Stream<Path> own = Manifests.library(manifest.toAbsolutePath()).map(Path::getParent).stream()
                .flatMap(
                        folder -> Stream.of(folder, folder.resolveSibling("drm-shim"), folder.resolveSibling("tools")));
        String machine = System.getProperty("os.arch").replace("amd64", "x86_64");
        Stream<Path> system = Stream.of("/usr/lib/" + machine + "-linux-gnu", "/usr/lib64", "/usr/lib")
                .map(Path::of);
        return Stream.concat(own, system)
                .map(folder -> folder.resolve(fileName()))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** The chips that {@code library} may have. Only starting the driver shows whether it has one that goes by a number. */
    public List<String> chipsIn(Path library) {
        List<String> all = List.of(chips.split(" ", -1));
        try {
            String text = Files.readString(library, ISO_8859_1);
            List<String> named =
                    all.stream().filter(chip -> text.contains(chip + "\0")).toList();
            return named.isEmpty() || all.stream().allMatch(chip -> chip.matches("\\p{XDigit}+")) ? all : named;
        } catch (IOException unreadable) {
            return all;
        }
    }
}
