package org.ghostfit.read.abaqus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.read.Reading;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AbaqusReaderTest {
    private static final String SQUARE = "*Node|1, 0, 0|2, 1, 0|3, 1, 1|4, 0, 1|";
    private static final String ASSEMBLY = "*Part, name=\"Two halves\"|" + SQUARE
            + "*Element, type=S3|1, 1, 2, 3|2, 1, 3, 4|*End Part|"
            + "*Part, name=spare|*Element, type=Z1|1, 2|*End Part|*Part, name=empty|*End Part|*Assembly|"
            + "*Instance, name=a, part=\"Two halves\"|*End Instance|"
            + "*Instance, name=b, part=\"two halves\"|5., 0., 0.|5, 0, 0, 5, 0, 2, 90|*End Instance|"
            + "*Instance, name=c, part=empty|0, 9, 0|" + SQUARE + "*Element, type=S4|1, 1, 2, 3, 4|*End Instance|"
            + "*Element, type=S3|1, a.2, B.4, a.3|*End Assembly|";

    /** Two cubes, one on the other. */
    private static final String CUBES = IntStream.range(0, 12)
            .mapToObj(p -> (p + 1) + ", " + (p + 1) / 2 % 2 + ", " + p / 2 % 2 + ", " + p / 4 + "|")
            .collect(Collectors.joining("", "*NODE|", ""));

    private static final String LOWER = "1, 1, 2, 3, 4, 5, 6, 7, 8";
    private static final String UPPER = "2, 5, 6, 7, 8, 9, 10, 11, 12";

    @TempDir
    Path folder;

    @Test
    void instancesArePlacedInTurnAndPartsWithoutOneAreLeftOut() {
        Reading deck = Reading.ofText(folder, ASSEMBLY);
        assertEquals("0-1 0-5 2-3", deck.faces());
        assertArrayEquals(new float[] {4, 1, 0}, deck.place(2, 2), 1e-6f);
        assertArrayEquals(new float[] {1, 10, 0}, deck.place(4, 2));
        deck.assertWarned("left out, such as 'SPARE'");
        Reading.assertRefused(folder, ASSEMBLY.replace("part=empty", "part=spare"), "type 'Z1' is not supported");
        Reading.assertSurvived(folder, ASSEMBLY);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TYPE=C3D20|" + LOWER + "|" + UPPER + "|",
                "TYPE=C3D20|" + LOWER + ",|" + UPPER + ",|*STEP|",
                "TYPE=C3D20|" + LOWER + ", 0, , 0, , , , 21,|22, 23, , , 0|" + UPPER + ", 21|*STEP|",
                "TYPE=C3D20|" + LOWER + ", 21, 22, 23, 24, 25, 26, 27|2, 29, 30, 31, 32|" + UPPER + "|*STEP|",
                "TYPE=C3D8|" + LOWER + ", 21, 22,|" + UPPER + ", 23, 24,|*STEP|",
                "TYPE=COH3D8P|" + LOWER + ", 21, 22, 23, 24|" + UPPER + ", 25, 26, 27, 28|",
                "TYPE=F3D8|" + LOWER + "|*ELGEN|1, 2, 4|"
            })
    void onlyTheCornersMustBeListed(String elements) {
        Reading deck = Reading.ofText(folder, "a title|" + CUBES + "*ELEMENT, " + elements);
        assertArrayEquals(
                new int[] {4, 5, 6, 7, 8, 9, 10, 11}, deck.mesh().corners().row(1));
        assertEquals(2, deck.mesh().cells());
        Reading.assertSurvived(folder, CUBES + "*ELEMENT, " + elements);
    }

    @Test
    void aDeckThatEndsWithinItsMidNodesIsCut() {
        String whole = ", 21, 22, 23, 24, 25, 26, 27,|28, 29, 30, 31, 32|";
        Reading.assertRefused(folder, CUBES + "*ELEMENT, TYPE=C3D20|" + LOWER + whole + UPPER + ", 21", "cut short");
    }

    @Test
    void aUserElementTakesTheShapeThatItsNodesSuggest() {
        String user = "*USER ELEMENT, TYPE=U1, NODES=4|1, 2|";
        String element = "*ELEMENT, TYPE=U1|1, 1, 2, 4, 3|";
        Reading.ofText(folder, SQUARE + user + element).assertWarned("taken for a quadrangle");
        Reading.ofText(folder, CUBES + element.replace("3|", "5|") + user).assertWarned("taken for a tetrahedron");
        Reading.assertRefused(folder, SQUARE + element + user.replace("=4", "=8"), "'U1' is not supported");
    }

    @Test
    void aFluidElementOfFourNodesIsAWallOnlyBesideACavity() {
        String deck = CUBES + "*ELEMENT, TYPE=F3D4|1, 1, 2, 4, 5|";
        assertEquals(3, Reading.ofText(folder, deck).mesh().dimension());
        assertEquals(2, Reading.ofText(folder, deck + "*FLUID PROPERTY|").mesh().dimension());
    }

    @Test
    void cylindricalNodesAreTurned() {
        Reading deck = Reading.ofText(folder, "*NODE, SYSTEM=C|1, 2, 90, 3|2, 1|*ELEMENT, TYPE=T3D2|1, 1, 2|");
        assertArrayEquals(new float[] {0, 2, 3}, deck.place(0, 0), 1e-6f);
    }

    @Test
    void anIncludeIsNeverAUrl() {
        Path nodes = Samples.write(folder.resolve("nodes"), "1, 0\n");
        Reading.assertRefused(folder, "*NODE, INPUT=" + nodes.toUri() + "|", "is not found");
    }
}
