package org.ghostfit.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.base.Rows;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SideFilesTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private Path file(String lines) {
        return Samples.write(folder.resolve("side"), lines.replace('~', '\n'));
    }

    private String groups(String lines) {
        Rows rows = GroupsFile.read(file(lines), 2000, warnings::add).rows();
        return IntStream.range(0, rows.count())
                .mapToObj(row -> Arrays.toString(rows.row(row)))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2 5~1 4~",
                "bolt 2 5~nut 1 4~",
                "Joints~bolt 1: 2, 5~\"nut 2\",1,4 # loose~",
                "M8 bolt;2;5~\u00d6se;1;4;;~",
                "bolt #1 2 5~bolt#2 1 4~",
                ",0,1~0,2,5~1,1,4~",
                "\t0\t1\t2~7\t2.0\t5.0\t~9\t1.0\t4.0\t~",
                "\"\",\"a\",\"b\"~\"1\",2,5~\"2\",1,4~",
                "\"V1\" \"V2\"~\"1\" 2 5~\"2\" 1 4~",
                "id,cell 1,cell 2~10,2,5~11,1,4~",
                ",2,5~,1,4~",
                "[2, 5]~(1, 4)~",
                "2,0;5,0~1,0;4,0~",
                "% 3 4~# 7 8~2.000000000000000000e+00 5e0~~1\u00a0,\u00a04"
            })
    void groupsAndLinksReadTheSameHoweverTheyWereSaved(String lines) {
        assertEquals("[2, 5][1, 4]", groups(lines));
        assertArrayEquals(new int[] {1, 4, 2, 5}, LinksFile.read(file(lines), 6, warnings::add));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            ~# nothing~@ the file lists no
            2,5~#N/A,4~@ line 2: expected a number, but found a spreadsheet's error value
            2;5;#WERT!~@ line 1: expected a number
            2,5~NaN,4~@ line 2: expected
            2 5~1O 4~@ but found '1O'
            2 5~see above~@ line 2: expected
            about 2,5~1,4~@ line 1: in 'about 2,5', the first number may be
            1,234;5~@ thousands separator
            "1,234",5~@ thousands separator
            1 234;5~@ thousands separator
            2;(5)~@ may be negative
            1.234;5~@ must be a whole number
            """)
    void aRowThatMayHaveLostACellIsRefused(String lines, String cause) {
        Path file = file(lines);
        Corruption.assertRefused(file, cause, () -> GroupsFile.read(file, 2000, warnings::add));
        Corruption.assertRefused(file, cause, () -> LinksFile.read(file, 2000, warnings::add));
    }

    @Test
    void whatIsSkippedOrDoubtfulGetsAWarning() {
        assertEquals("[2, 5]", groups("Joints of model 3~2 5~"));
        assertEquals("[0, 2, 5][1, 3, 4]", groups("0,2,5~1,3,4~"));
        assertEquals("[2][5]", groups("2~5~"));
        assertEquals(3, warnings.size());
        assertTrue(warnings.get(0).contains("line 1: 'Joints of model 3' is skipped"));
        assertTrue(warnings.get(1).contains("like an index"));
        assertTrue(warnings.get(2).contains("none are kept together"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"group,cell~7,2~8,1~7,5~", "bolt 2~nut 1~bolt 5~"})
    void linesOfOneNameAndOneCellAreOneGroup(String lines) {
        assertEquals("[2][1][2, 5]", groups(lines));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1~-1~0~", "part~1.0~-1.0~0.0", ",0~0,1~1,-1~2,0~", "cell;part~1;1~2;-1~3;0~"})
    void fixedCellsHaveAPartOrMinusOne(String lines) {
        assertArrayEquals(
                new int[] {1, -1, 0},
                FixedFile.read(file(lines), 3, 2, warnings::add).parts());
    }

    @Test
    void aFixedCellIsNamedByItsLine() {
        FixedFile fixed = FixedFile.read(file("part~1~-1~~# inlet~0~1~"), 4, 2, warnings::add);
        assertEquals(
                Stream.of(2, 3, 6, 7)
                        .map(line -> folder.resolve("side") + ", line " + line)
                        .toList(),
                IntStream.range(0, 4).mapToObj(fixed::place).toList());
        Map.of("0~2~", "line 2: the part is 2", "0~", "ends after 1 lines", ",part~0,1~2,1~", "must be in cell order")
                .forEach((lines, cause) -> Corruption.assertRefused(
                        folder, cause, () -> FixedFile.read(file(lines), 2, 2, warnings::add)));
    }

    @Test
    void aLoadMayHaveAnyName() {
        Path file = Samples.write(
                folder.resolve("w.csv"),
                "balance.sea ice;Balance.K\u00e4lte;id\n1;2;a\n".getBytes(StandardCharsets.ISO_8859_1));
        assertEquals(
                List.of("sea ice", "k\u00e4lte"),
                List.copyOf(WeightsFile.read(file, 1, warnings::add).loads().keySet()));
    }
}
