package org.ghostfit.read.openfoam;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostfit.read.common.NamedFiles;

/**
 * Finds the meshes that a folder stands for. A case keeps its mesh in {@code constant/polyMesh}, and one for each region
 * in {@code constant/REGION/polyMesh}. A time folder with faces of its own replaces it, and the latest such counts.
 */
public final class FoamCase {
    private static final String CONSTANT = "constant";
    private static final String POLY_MESH = "polyMesh";
    private static final Pattern TIME = Pattern.compile("-?\\d+(?:[.]\\d*)?(?:e[-+]?\\d+)?");

    /**
     * Where one mesh is.
     *
     * @param name empty for the default region
     * @param folder that of the faces
     * @param earlier the folders, latest first, that stand in for files that it lacks
     */
    public record Region(String name, Path folder, List<Path> earlier) {
        public Optional<Path> file(String fileName) {
            return Stream.concat(Stream.of(folder), earlier.stream())
                    .flatMap(place -> find(place, fileName).stream())
                    .findFirst();
        }

        /** The folder {@code constant} or that of a time. */
        Path instance() {
            return folder.toAbsolutePath()
                    .resolve(name.isEmpty() ? ".." : "../..")
                    .normalize();
        }

        boolean isInTimeFolder() {
            return TIME.matcher(nameOf(instance())).matches();
        }

        Path root() {
            return instance().resolve("..").normalize();
        }
    }

    private FoamCase() {}

    /**
     * The default region if there is one, or else all others by name; none if the folder has no mesh.
     *
     * @param given a case; or its constant, a time, a region or a polyMesh folder, which is then read whatever is later
     */
    public static List<Region> regions(Path given) {
        List<Region> all = allRegions(given);
        return !all.isEmpty() && all.get(0).name().isEmpty() ? all.subList(0, 1) : all;
    }

    /** By name, and so with the default region first. */
    static List<Region> allRegions(Path given) {
        List<Path> instances = new ArrayList<>(timesOf(given));
        instances.add(given.resolve(CONSTANT));
        List<Region> regions = regionsIn(instances);
        if (!regions.isEmpty()) {
            return regions;
        }
        for (Path folder : List.of(given.resolve(POLY_MESH), given)) {
            if (hasFaces(folder)) {
                return List.of(new Region(regionOf(folder), folder, List.of()));
            }
        }
        return isInstance(given.toAbsolutePath().normalize()) ? regionsIn(List.of(given)) : List.of();
    }

    private static List<Region> regionsIn(List<Path> instances) {
        Map<String, Region> regions = new TreeMap<>();
        for (int i = 0; i < instances.size(); i++) {
            List<String> names = new ArrayList<>(List.of(""));
            foldersIn(instances.get(i)).forEach(folder -> names.add(nameOf(folder)));
            for (String name : names) {
                Path folder = instances.get(i).resolve(name).resolve(POLY_MESH);
                if (!regions.containsKey(name) && hasFaces(folder)) {
                    List<Path> earlier = instances.subList(i + 1, instances.size()).stream()
                            .map(instance -> instance.resolve(name).resolve(POLY_MESH))
                            .toList();
                    regions.put(name, new Region(name, folder, earlier));
                }
            }
        }
        return List.copyOf(regions.values());
    }

    /** Latest first. */
    private static List<Path> timesOf(Path root) {
        return foldersIn(root).stream()
                .filter(folder -> TIME.matcher(nameOf(folder)).matches())
                .sorted(Comparator.comparingDouble((Path folder) -> -Double.parseDouble(nameOf(folder)))
                        .thenComparing(FoamCase::nameOf))
                .toList();
    }

    /** None if the folder cannot be listed; the files that are then looked for by name tell why. */
    private static List<Path> foldersIn(Path folder) {
        String[] names =
                Objects.requireNonNullElse(folder.toAbsolutePath().toFile().list(), new String[0]);
        return Arrays.stream(names)
                .map(folder::resolve)
                .filter(Files::isDirectory)
                .toList();
    }

    private static String regionOf(Path polyMesh) {
        Path parent = polyMesh.toAbsolutePath().resolve("..").normalize();
        return !isInstance(parent) && isInstance(parent.resolve("..").normalize()) ? nameOf(parent) : "";
    }

    private static boolean isInstance(Path folder) {
        return nameOf(folder).equals(CONSTANT) || TIME.matcher(nameOf(folder)).matches();
    }

    private static boolean hasFaces(Path folder) {
        return find(folder, "owner").isPresent();
    }

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }

    static Optional<Path> find(Path place, String name) {
        return Stream.of(name, name + ".gz")
                .map(place::resolve)
                .map(NamedFiles::refusingPipe)
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
