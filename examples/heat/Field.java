import java.util.Arrays;

/** The temperature on the cells that one rank stores: P1 elements, lumped mass, explicit steps. */
final class Field {
    private final Square mesh;
    /** The mesh's numbers of the nodes stored here, rising. */
    private final int[] nodes;
    /** Three places in {@code nodes} for each cell. */
    private final int[] corners;
    /** Nine entries for each cell. */
    private final double[] stiffness;

    private final double[] mass;
    final double[] values;

    /** Cells are summed in rising order, so a node with all its cells here gets the very bits of a serial run. */
    Field(Square mesh, int[] stored) {
        this.mesh = mesh;
        int[] cells = Arrays.stream(stored).sorted().toArray();
        nodes = Arrays.stream(cells)
                .flatMap(cell -> Arrays.stream(mesh.corners(cell)))
                .sorted()
                .distinct()
                .toArray();
        corners = places(cells);
        stiffness = new double[9 * cells.length];
        mass = new double[nodes.length];
        for (int cell = 0; cell < cells.length; cell++) {
            assemble(cell);
        }
        values = Arrays.stream(nodes)
                .mapToDouble(node -> mesh.temperature(node, 0))
                .toArray();
    }

    /** Where in {@link #values} the corners of these cells are. */
    int[] places(int[] cells) {
        return Arrays.stream(cells)
                .flatMap(cell -> Arrays.stream(mesh.corners(cell)))
                .map(node -> Arrays.binarySearch(nodes, node))
                .toArray();
    }

    int node(int place) {
        return nodes[place];
    }

    private void assemble(int cell) {
        double[] dx = new double[3];
        double[] dy = new double[3];
        for (int i = 0; i < 3; i++) {
            int from = nodes[corners[3 * cell + (i + 1) % 3]];
            int to = nodes[corners[3 * cell + (i + 2) % 3]];
            dx[i] = mesh.x(to) - mesh.x(from);
            dy[i] = mesh.y(to) - mesh.y(from);
        }
        double area = (dx[0] * dy[1] - dy[0] * dx[1]) / 2;
        for (int i = 0; i < 3; i++) {
            mass[corners[3 * cell + i]] += area / 3;
            for (int j = 0; j < 3; j++) {
                stiffness[9 * cell + 3 * i + j] = (dx[i] * dx[j] + dy[i] * dy[j]) / (4 * area);
            }
        }
    }

    /** Right at the nodes of own cells. The ghosts' other nodes lack cells, and must then come from their owners. */
    void step(double seconds) {
        double[] outflow = new double[values.length];
        for (int row = 0; row < corners.length; row++) {
            for (int j = 0; j < 3; j++) {
                outflow[corners[row]] += stiffness[3 * row + j] * values[corners[row - row % 3 + j]];
            }
        }
        for (int place = 0; place < values.length; place++) {
            if (!mesh.onBoundary(nodes[place])) {
                values[place] -= seconds * outflow[place] / mass[place];
            }
        }
    }
}
