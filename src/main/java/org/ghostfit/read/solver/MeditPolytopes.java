package org.ghostfit.read.solver;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/**
 * Medit's polygons and polyhedra. Each kind has a section of headers, which give a row's first place and its reference,
 * and a section of all rows. A polyhedron lists inner polygons, with a sign for their direction.
 */
final class MeditPolytopes {
    private static final String BOUNDARY = "boundarypolygon";
    private static final String INNER = "innerpolygon";
    private static final String POLYHEDRA = "polyhedra";
    private static final Pattern KEYWORD =
            Pattern.compile("(" + BOUNDARY + "|" + INNER + "|" + POLYHEDRA + ")(headers|vertices|faces)");

    private final TextInput in;
    private final MeshBuilder mesh;
    private final IntConsumer references;
    private final Map<String, IntArrayList> headers = new HashMap<>();
    private final Map<String, IntArrayList> lists = new HashMap<>();
    private final Set<String> added = new HashSet<>();

    MeditPolytopes(TextInput in, MeshBuilder mesh, IntConsumer references) {
        this.in = in;
        this.mesh = mesh;
        this.references = references;
    }

    /** Reads the section if it is one of these, and tells whether it was. Elements count from their last section. */
    boolean read(String keyword, MeditInput input) {
        Matcher match = KEYWORD.matcher(keyword);
        if (!match.matches()) {
            return false;
        }
        boolean isHeaders = match.group(2).equals("headers");
        IntArrayList numbers = new IntArrayList();
        if ((isHeaders ? headers : lists).put(match.group(1), numbers) != null) {
            throw in.error("the section " + keyword + " comes twice");
        }
        for (int left = input.number("the number of rows", 0, Input.MOST_EDGES); left > 0; left--) {
            numbers.add(input.number("an index", -Integer.MAX_VALUE, Integer.MAX_VALUE));
            if (isHeaders) {
                numbers.add(input.reference());
            }
        }
        if (has(BOUNDARY) && added.add(BOUNDARY)) {
            addPolygons(BOUNDARY);
        }
        if (has(POLYHEDRA) && has(INNER) && added.add(POLYHEDRA)) {
            addPolyhedra(rows(INNER));
        }
        return true;
    }

    void finish() {
        if (!headers.keySet().equals(lists.keySet())) {
            throw in.fileError("polygons or polyhedra have only one of their two sections; is the file cut short?");
        }
        if (has(POLYHEDRA) && !has(INNER)) {
            addPolyhedra(has(BOUNDARY) ? rows(BOUNDARY) : Rows.empty(0));
        } else if (has(INNER) && !has(POLYHEDRA) && mesh.dimension() < 3) {
            addPolygons(INNER);
        }
    }

    boolean isEmpty() {
        return headers.isEmpty();
    }

    private boolean has(String kind) {
        return headers.containsKey(kind) && lists.containsKey(kind);
    }

    /** With values from 0. */
    private Rows rows(String kind) {
        IntArrayList heads = Objects.requireNonNull(headers.get(kind));
        int[] values = Objects.requireNonNull(lists.get(kind))
                .intStream()
                .map(value -> (kind.equals(POLYHEDRA) ? Math.abs(value) : value) - 1)
                .toArray();
        int[] start = Indices.filled(heads.size() / 2 + 1, values.length);
        for (int row = start.length - 2; row >= 0; row--) {
            start[row] = heads.getInt(2 * row) - 1;
            if (start[row] < 0 || start[row] >= start[row + 1]) {
                throw in.fileError("header " + (row + 1) + " of the polygons or polyhedra points outside their list");
            }
        }
        return new Rows(start, values);
    }

    private void addReference(String kind, int row) {
        references.accept(Objects.requireNonNull(headers.get(kind)).getInt(2 * row + 1));
    }

    private void addPolygons(String kind) {
        Rows polygons = rows(kind);
        for (int polygon = 0; polygon < polygons.count(); polygon++) {
            addReference(kind, polygon);
            mesh.addPolygon(polygons.row(polygon));
        }
    }

    private void addPolyhedra(Rows polygons) {
        Rows cells = rows(POLYHEDRA);
        byte[] uses = new byte[polygons.count()];
        for (int face : cells.values()) {
            if (face < 0 || face >= uses.length || ++uses[face] > 2) {
                throw in.fileError("polygon " + (face + 1) + " is not among the " + uses.length
                        + ", or is a face of over two polyhedra");
            }
        }
        for (int cell = 0; cell < cells.count(); cell++) {
            int[][] faces =
                    Arrays.stream(cells.row(cell)).mapToObj(polygons::row).toArray(int[][]::new);
            if (!isClosed(faces)) {
                throw in.fileError("the faces of polyhedron " + (cell + 1) + " do not close it");
            }
            addReference(POLYHEDRA, cell);
            mesh.addPolyhedron(faces);
        }
    }

    /** Faces that were numbered in another list would leave edges unpaired. */
    private static boolean isClosed(int[][] faces) {
        long unpaired = 0;
        for (int[] face : faces) {
            for (int i = 0, before = face.length - 1; i < face.length; before = i++) {
                unpaired ^= HashCommon.murmurHash3(
                        ((long) Math.min(face[i], face[before]) << Integer.SIZE) | Math.max(face[i], face[before]));
            }
        }
        return unpaired == 0;
    }
}
