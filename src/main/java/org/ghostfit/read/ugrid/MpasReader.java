package org.ghostfit.read.ugrid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.container.MeshArrays;
import org.ghostfit.read.container.NetCdf;
import org.ghostfit.read.container.StoredArray;

/** Reads the Voronoi cells of an MPAS mesh. A periodic one shares its vertices across the boundary. */
public final class MpasReader {
    private static final String CORNERS = "verticesOnCell";

    private MpasReader() {}

    public static boolean isIn(NetCdf file) {
        return file.names().contains(CORNERS);
    }

    public static Input read(NetCdf file, CellData data) {
        MeshBuilder mesh = new MeshBuilder(data);
        List<double[]> axes = Stream.of("xVertex", "yVertex", "zVertex")
                .flatMap(name -> file.variable(name).stream())
                .map(StoredArray::doubles)
                .toList();
        int nodes = axes.isEmpty()
                ? MeshArrays.requireRoom(file.dimension("nVertices"), "nodes", data)
                : MeshArrays.addPoints(mesh, axes, data);
        StoredArray table = Variables.whole(file, CORNERS, data);
        StoredArray lengths = Variables.whole(file, "nEdgesOnCell", data);
        int[] sizes = lengths.ints();
        int[] corners = table.ints();
        int width = table.width();
        if ((long) sizes.length * width != corners.length) {
            throw lengths.error("does not match the rows of " + CORNERS);
        }
        for (int cell = 0; cell < sizes.length; cell++) {
            if (sizes[cell] < 3 || sizes[cell] > width) {
                throw lengths.error("holds " + sizes[cell] + ", but must keep from 3 to " + width);
            }
            mesh.addPolygon(MeshArrays.nodes(
                    table, Arrays.copyOfRange(corners, cell * width, cell * width + sizes[cell]), nodes));
        }
        Variables.readFields(file, sizes.length, data);
        // A cell across a periodic boundary has its corners at both ends of the mesh.
        mesh.joins().conforming();
        return mesh.build("mpas", nodes);
    }
}
