package org.ghostfit.read.exodus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.DetailsBuilder;
import org.ghostfit.read.container.NetCdf;
import org.ghostfit.read.container.StoredArray;

/** The side sets of an Exodus file, which name each side by its element and its number there. */
final class ExodusSides {
    private record Block(Shape shape, int[] nodes, int width) {}

    /** By first element. */
    private final TreeMap<Integer, Block> blocks = new TreeMap<>();

    private final NetCdf file;

    ExodusSides(NetCdf file) {
        this.file = file;
    }

    void addBlock(int first, Shape shape, int[] nodes, int width) {
        if (file.dimension("num_side_sets") > 0) {
            blocks.put(first, new Block(shape, nodes, width));
        }
    }

    /** The marker is the set's ID. Sides of polyhedra and of lines, and the two faces of a shell, get none. */
    void mark(DetailsBuilder details, int space, CellData data) {
        int[] ids = ints("ss_prop1");
        for (int set = 1; set <= ids.length; set++) {
            int[] elements = ints("elem_ss" + set);
            int[] sides = ints("side_ss" + set);
            if (elements.length != sides.length) {
                data.warn("the side set " + ids[set - 1] + " is damaged, and marks nothing");
                continue;
            }
            for (int i = 0; i < elements.length; i++) {
                int[] corners = cornersOf(elements[i] - 1, sides[i] - 1, space);
                if (corners.length > 0) {
                    details.mark(corners, ids[set - 1]);
                }
            }
        }
        blocks.clear();
    }

    private int[] ints(String name) {
        return file.variable(name).map(StoredArray::ints).orElse(new int[0]);
    }

    private int[] cornersOf(int element, int side, int space) {
        Map.Entry<Integer, Block> entry = blocks.floorEntry(element);
        if (entry == null) {
            return new int[0];
        }
        Block block = entry.getValue();
        long at = (long) (element - entry.getKey()) * block.width();
        List<String> sides = sidesOf(block.shape(), space);
        return at >= block.nodes().length || side < 0 || side >= sides.size()
                ? new int[0]
                : sides.get(side)
                        .chars()
                        .map(digit -> block.nodes()[(int) at + digit - '0'])
                        .toArray();
    }

    private static List<String> sidesOf(Shape shape, int space) {
        List<String> sides = new ArrayList<>(shape.dimension() == 2 && space == 3 ? List.of("", "") : List.of());
        sides.addAll(
                switch (shape) {
                    case POINT, LINE -> List.of();
                    case TRIANGLE -> List.of("01", "12", "20");
                    case QUADRANGLE -> List.of("01", "12", "23", "30");
                    case TETRAHEDRON -> List.of("013", "123", "032", "021");
                    case PYRAMID -> List.of("014", "124", "234", "043", "0321");
                    case PRISM -> List.of("0143", "1254", "0352", "021", "345");
                    case HEXAHEDRON -> List.of("0154", "1265", "2376", "0473", "0321", "4567");
                });
        return sides;
    }
}
