package org.ghostfit.read.openfoam;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.Joins;
import org.ghostfit.text.TextInput;

/** Reads the mesh of an OpenFOAM case, or those of all its regions as one. */
public final class FoamReader {
    private final Path given;
    private final CellData data;

    /** @param given a folder as {@link FoamCase#regions} takes it */
    public FoamReader(Path given, CellData data) {
        this.given = given;
        this.data = data;
    }

    public Input read() {
        List<FoamMesh> meshes = new ArrayList<>();
        Joins joins = new Joins();
        FoamPatches patches = new FoamPatches(joins);
        int cells = 0;
        int points = 0;
        for (FoamCase.Region region : FoamCase.regions(given)) {
            FoamMesh mesh = FoamMesh.read(region, cells, points);
            meshes.add(mesh);
            cells += mesh.own().cells();
            points += mesh.points().length / 3;
            if (Math.max(cells, points) > Input.MOST_CELLS) {
                throw data.error("there are more than " + Input.MOST_CELLS + " cells or points");
            }
            region.file("boundary").ifPresent(file -> {
                try (TextInput in = new TextInput(file)) {
                    patches.read(in, mesh);
                }
            });
        }
        if (meshes.isEmpty()) {
            throw noMesh();
        }
        tellWhichMesh(meshes);
        Path root = meshes.get(0).region().root();
        if (patches.link()
                && data.options().inputLinks()
                && FoamCase.find(root, "constant/dynamicMeshDict").isPresent()) {
            data.warn("sliding patches are linked as they lie now; other cells will meet there once the mesh moves");
        }
        for (String name : data.names()) {
            DoubleArrayList values = data.start(name, 1);
            meshes.forEach(mesh -> field(name, mesh, values));
        }
        return FoamMesh.joined(meshes, given).build("openfoam", data, joins, patches.markers());
    }

    private GhostfitException noMesh() {
        boolean decomposed = Files.isDirectory(given.resolve("processor0"));
        return GhostfitException.badInput(given + ": is a folder, but no OpenFOAM mesh: there is no file owner in it,"
                + " nor in constant/polyMesh; "
                + (decomposed
                        ? "join its processors with: reconstructParMesh -constant"
                        : "has the mesh been generated?"));
    }

    private void tellWhichMesh(List<FoamMesh> meshes) {
        for (FoamMesh mesh : meshes) {
            FoamCase.Region region = mesh.region();
            if (region.isInTimeFolder() && !region.earlier().isEmpty()) {
                data.warn("the latest mesh is read, " + region.folder() + "; for another, give its folder");
            }
        }
        if (meshes.size() > 1) {
            data.warn("the regions are read as one mesh, in this order: "
                    + meshes.stream()
                            .map(mesh ->
                                    mesh.region().name() + " (" + mesh.own().cells() + " cells)")
                            .collect(Collectors.joining(", "))
                    + "; for one alone, give its folder");
        } else if (FoamCase.allRegions(given).size() > 1) {
            data.warn("only the default region is read; for another, give its folder, constant/REGION");
        }
    }

    /** A field is a file, named by its path from the case, or by its name alone: beside the mesh, in 0 or in constant. */
    private void field(String name, FoamMesh mesh, DoubleArrayList values) {
        FoamCase.Region region = mesh.region();
        Path root = region.root();
        Path named;
        try {
            named = root.resolve(name);
        } catch (InvalidPathException e) {
            throw data.error("the field " + TextInput.quoted(name) + " is no path");
        }
        // A path such as 0.5/cost leads to 0.5/REGION/cost too.
        Stream<Optional<Path>> byPath = Stream.of(
                FoamCase.find(named.resolveSibling(region.name()), String.valueOf(named.getFileName())),
                FoamCase.find(root, name));
        Stream<Optional<Path>> byName = Stream.of(
                        region.isInTimeFolder() ? region.instance() : root.resolve("0"),
                        root.resolve("0"),
                        root.resolve("constant"))
                .map(instance -> FoamCase.find(instance.resolve(region.name()), name));
        Path path = Stream.concat(byPath, byName)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> GhostfitException.badInput(
                        given + ": there is no field " + TextInput.quoted(name) + " in the case, in 0 or in constant"));
        int cells = mesh.own().cells();
        try (TextInput in = new TextInput(path, cells)) {
            FoamFile file = new FoamFile(in);
            if (!file.className().startsWith("volscalarfield")) {
                throw in.error(
                        "the class is " + TextInput.quoted(file.className()) + ", but weights need volScalarField");
            }
            file.internalField(cells, values);
            if (values.size() != mesh.firstCell() + cells) {
                throw in.fileError("the field " + TextInput.quoted(name) + " has " + (values.size() - mesh.firstCell())
                        + " values, but there are " + cells + " cells");
            }
        }
    }
}
