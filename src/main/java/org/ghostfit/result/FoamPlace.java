package org.ghostfit.result;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ghostfit.read.openfoam.FoamCase;
import org.ghostfit.read.openfoam.FoamFile;
import org.ghostfit.text.TextInput;

/**
 * Where in its case an OpenFOAM mesh lies.
 *
 * @param instance {@code constant}, or the name of a time folder
 * @param region empty for the default one
 */
public record FoamPlace(Path root, String instance, String region) {
    private static final String INSTANCE = "constant|-?\\d+(?:[.]\\d*)?(?:e[-+]?\\d+)?";

    /** Those of the meshes that are read from an input, in their order; none if it is no OpenFOAM case, or a bare polyMesh. */
    public static List<FoamPlace> of(Path input) {
        List<FoamPlace> places = new ArrayList<>();
        for (FoamCase.Region mesh :
                Checksum.folderOf(input).map(FoamCase::regions).orElse(List.of())) {
            Path instance = mesh.folder()
                    .toAbsolutePath()
                    .resolve(mesh.name().isEmpty() ? ".." : "../..")
                    .normalize();
            String name = String.valueOf(instance.getFileName());
            if (!name.matches(INSTANCE)
                    || !mesh.folder().toAbsolutePath().normalize().endsWith("polyMesh")) {
                return List.of();
            }
            places.add(new FoamPlace(instance.resolve("..").normalize(), name, mesh.name()));
        }
        return places;
    }

    public boolean isConstant() {
        return instance.equals("constant");
    }

    /** The folder that holds {@code polyMesh}, in the case itself or in one of its processor folders. */
    Path within(Path folder) {
        return folder.resolve(instance).resolve(region);
    }

    /** Appends the labels of a file in the {@code polyMesh} there; false if there is no such file. */
    boolean readLabels(Path folder, String name, int most, IntArrayList into) {
        Optional<Path> file = new FoamCase.Region(region, within(folder).resolve("polyMesh"), List.of()).file(name);
        file.ifPresent(path -> {
            try (TextInput in = new TextInput(path, most)) {
                new FoamFile(in).labels("the cell", -1, most - 1, most, into);
            }
        });
        return file.isPresent();
    }

    /** Of this mesh, which has no more than {@code most}. It reads two files, so only cases of several regions ask. */
    int cells(int most) {
        IntArrayList labels = new IntArrayList();
        readLabels(root, "owner", most, labels);
        readLabels(root, "neighbour", most, labels);
        return labels.intStream().max().orElse(-1) + 1;
    }

    /** Where each mesh's cells begin among those of all, and at last their number. */
    static int[] starts(List<FoamPlace> places, int cells) {
        int[] start = new int[places.size() + 1];
        for (int i = 0; i < places.size(); i++) {
            start[i + 1] = i + 1 == places.size()
                    ? cells
                    : Math.min(cells, start[i] + places.get(i).cells(cells));
        }
        return start;
    }
}
