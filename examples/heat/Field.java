import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.ghostfit.Part;

/** The temperature on one part of a plate: P1 triangles, lumped mass, explicit steps. */
final class Field {
    /** The temperature on each boundary, by its physical group in plate.geo. The other boundaries are insulated. */
    private static final Map<Integer, Double> HELD_AT = Map.of(2, 0.0, 3, 2.0);

    private final int[][] corners;
    /** Nine entries for each cell. */
    private final double[][] stiffness;

    private final double[] mass;
    private final BitSet held = new BitSet();
    /** By local node. */
    final double[] values;

    Field(Part part) {
        double[] xyz = part.coordinates();
        corners =
                IntStream.range(0, part.cells().length).mapToObj(part::corners).toArray(int[][]::new);
        stiffness = new double[corners.length][9];
        mass = new double[xyz.length / 3];
        for (int cell = 0; cell < corners.length; cell++) {
            assemble(corners[cell], xyz, stiffness[cell]);
        }
        values = IntStream.range(0, mass.length)
                .mapToDouble(node -> Math.cos(3 * xyz[3 * node]) * Math.cos(3 * xyz[3 * node + 1]))
                .toArray();
        for (Part.Face face : part.boundary()) {
            if (HELD_AT.containsKey(face.marker())) {
                for (int node : part.sides(face.cell())[face.side()]) {
                    held.set(node);
                    values[node] = HELD_AT.get(face.marker());
                }
            }
        }
    }

    int heldNodes() {
        return held.cardinality();
    }

    private void assemble(int[] nodes, double[] xyz, double[] matrix) {
        double[] dx = new double[3];
        double[] dy = new double[3];
        for (int i = 0; i < 3; i++) {
            dx[i] = xyz[3 * nodes[(i + 2) % 3]] - xyz[3 * nodes[(i + 1) % 3]];
            dy[i] = xyz[3 * nodes[(i + 2) % 3] + 1] - xyz[3 * nodes[(i + 1) % 3] + 1];
        }
        double area = Math.abs(dx[0] * dy[1] - dy[0] * dx[1]) / 2;
        for (int i = 0; i < 3; i++) {
            mass[nodes[i]] += area / 3;
            for (int j = 0; j < 3; j++) {
                matrix[3 * i + j] = (dx[i] * dx[j] + dy[i] * dy[j]) / (4 * area);
            }
        }
    }

    /** Right at the owned nodes, which have all their cells here. The others must then come from their owners. */
    void step(double seconds) {
        double[] outflow = new double[values.length];
        for (int cell = 0; cell < corners.length; cell++) {
            for (int entry = 0; entry < 9; entry++) {
                outflow[corners[cell][entry / 3]] += stiffness[cell][entry] * values[corners[cell][entry % 3]];
            }
        }
        for (int node = held.nextClearBit(0); node < values.length; node = held.nextClearBit(node + 1)) {
            values[node] -= seconds * outflow[node] / mass[node];
        }
    }
}
