package org.ghostfit.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.ghostfit.base.Rows;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CollapsedCellsTest {
    private static final double[] CUBE = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1};

    private static CollapsedCells collapse(int dimension, String corners) {
        int[] nodes = corners.chars().map(digit -> digit - '0').toArray();
        return CollapsedCells.of(new Mesh(dimension, 8, new Rows(new int[] {0, nodes.length}, nodes), new float[0]));
    }

    /** Each side as its sorted nodes. */
    private static String sides(Mesh mesh) {
        return Arrays.stream(mesh.sidesOf(0))
                .map(side -> Arrays.stream(mesh.nodesOf(0, side))
                        .sorted()
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining()))
                .sorted()
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "3, 01244444, 012 014 024 124",
        "3, 01224444, 012 014 024 124",
        "3, 012444, 012 014 024 124",
        "3, 01234444, 0123 014 034 124 234",
        "3, 01224566, 012 0145 0246 1256 456",
        "3, 01234477, 0123 014 0347 1247 237",
        "3, 01230561, ''",
        "3, 012056, 012 015 026 056 1256",
        "2, 0122, 01 02 12",
        "2, 0120, 01 02 12",
        "2, 0123330, 01 03 12 23",
        "3, 01230123, ''",
        "3, 01222222, ''",
        "2, 0011, ''"
    })
    void repeatedNodesGiveTheTrueShapeOrAreNamed(int dimension, String corners, String sides) {
        CollapsedCells result = collapse(dimension, corners);
        assertEquals(sides.isEmpty(), !result.shapeless().isEmpty());
        assertEquals(sides, sides.isEmpty() ? "" : sides(result.mesh()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"01244444", "01224444", "01234444", "01224566", "01234477", "012056"})
    void aCellIsNotTurnedInsideOut(String corners) {
        int[] row = collapse(3, corners).mesh().corners().row(0);
        int top = row.length == 5 ? 4 : 3;
        double volume = 0;
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            int k = (i + 2) % 3;
            volume += edge(row, top, i) * (edge(row, 1, j) * edge(row, 2, k) - edge(row, 1, k) * edge(row, 2, j));
        }
        assertTrue(volume > 0, Arrays.toString(row));
    }

    private static double edge(int[] row, int corner, int axis) {
        return CUBE[3 * row[corner] + axis] - CUBE[3 * row[0] + axis];
    }
}
