package org.ghostfit.read.fluent;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteOrder;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/** Reads the sections of a Fluent mesh or case file into a {@link FluentGrid}. */
public final class FluentReader {
    private static final int DIMENSION = 2;
    private static final int MACHINE = 4;
    private static final int NODES = 10;
    private static final int CELLS = 12;
    private static final int FACES = 13;
    private static final int SHADOW_FACES = 18;
    private static final int CELL_TREE = 58;
    private static final int FACE_TREE = 59;
    private static final int INTERFACE_PARENTS = 61;
    private static final int INTERFACE_FACES = 62;

    private static final int LITTLE_ENDIAN_MACHINE = 60;
    private static final int MIXED = 0;
    private static final int POLYGONS = 5;

    private final TextInput in;
    private final FluentGrid grid;

    public FluentReader(TextInput in, CellData data) {
        this.in = in;
        grid = new FluentGrid(in, data);
    }

    public Input read() {
        if (in.startsWith("(1 \"meshio")) {
            throw in.fileError("meshio writes Fluent files without faces, which define the cells;"
                    + " use: meshio convert -i ansys FILE mesh.vtu");
        }
        in.punctuation("()\"");
        while (in.more()) {
            // Some writers close a section once too often, or pad the file.
            if (in.accept(')') || in.accept('\0')) {
                continue;
            }
            Section section = new Section(in);
            read(section);
            section.close();
        }
        return grid.build();
    }

    private void read(Section section) {
        switch (section.kind()) {
            case DIMENSION -> grid.dimension = in.number("the dimension", 2, 3);
            case MACHINE -> {
                section.readHeader(1);
                boolean little = section.header(0, 10, 0) == LITTLE_ENDIAN_MACHINE;
                in.order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            }
            case NODES -> nodes(section);
            case CELLS -> {
                section.readHeader(3);
                grid.addCellZone(section.header(0), section.header(1), section.header(2), section.header(3, 16, 1));
            }
            case FACES -> faces(section);
            case SHADOW_FACES -> {
                section.readHeader(2);
                grid.shadows.add(pairs(section, section.header(1) - section.header(0) + 1));
            }
            case CELL_TREE -> range(section, grid.parentCells);
            case FACE_TREE -> faceTree(section);
            case INTERFACE_PARENTS -> range(section, grid.intersections);
            case INTERFACE_FACES -> {
                section.readHeader(3);
                int[] childAndParent = pairs(section, section.header(2, 10, 0));
                for (int i = 0; i < childAndParent.length; i += 2) {
                    grid.intersections.add(childAndParent[i], childAndParent[i]);
                }
            }
            default -> {}
        }
    }

    private void nodes(Section section) {
        section.readHeader(3);
        int first = section.header(1);
        int last = section.header(2);
        if (!section.openBody() || (section.header(0) == 0 && in.more() && in.peek() == ')')) {
            if (section.header(0) == 0) {
                grid.nodes.declare(first, last);
            }
            return;
        }
        int coordinates = section.header(4, 16, grid.dimension == 0 ? 3 : grid.dimension);
        in.checked(coordinates, "the dimension of the nodes", 2, 3);
        grid.dimension = grid.dimension == 0 ? coordinates : grid.dimension;
        grid.nodes.add(first, last);
        for (int node = first; node <= last; node++) {
            for (int axis = 0; axis < 3; axis++) {
                grid.points.add(axis < coordinates ? section.coordinate() : 0);
            }
        }
        section.closeBody();
    }

    private void faces(Section section) {
        section.readHeader(3);
        int first = section.header(1);
        int last = section.header(2);
        if (section.header(0) == 0) {
            grid.faces.declare(first, last);
            return;
        }
        if (!section.openBody()) {
            return;
        }
        int shape = in.checked(section.header(4, 16, grid.dimension), "the type of the faces", MIXED, POLYGONS);
        grid.addFaceZone(section.header(0), first, last, section.header(3));
        for (int face = first; face <= last; face++) {
            int size = shape == MIXED || shape == POLYGONS ? section.whole("a face's number of nodes") : shape;
            for (int i = 0; i < size; i++) {
                grid.faceNodes.add(section.whole("a node of a face"));
            }
            grid.faceStart.add(grid.faceNodes.size());
            grid.faceCells.add(section.whole("a cell of a face"));
            grid.faceCells.add(section.whole("a cell of a face"));
        }
        section.closeBody();
    }

    private void faceTree(Section section) {
        range(section, grid.parentFaces);
        if (section.openBody()) {
            for (int parent = section.header(0), last = section.header(1); parent <= last; parent++) {
                for (int left = section.whole("a face's number of children"); left > 0; left--) {
                    grid.parentAndChild.add(parent);
                    grid.parentAndChild.add(section.whole("a child of a face"));
                }
            }
            section.closeBody();
        }
    }

    /** The header tells which cells or faces are meant. */
    private static void range(Section section, Ranges ranges) {
        section.readHeader(2);
        ranges.add(section.header(0), section.header(1));
    }

    private static int[] pairs(Section section, int count) {
        IntArrayList faces = new IntArrayList();
        if (section.openBody()) {
            for (long i = 0; i < 2L * count; i++) {
                faces.add(section.whole("a face of a pair"));
            }
            section.closeBody();
        }
        return faces.toIntArray();
    }
}
