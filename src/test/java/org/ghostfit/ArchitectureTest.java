package org.ghostfit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.ghostfit");

    /** A package may import only from the rows below its own. A name that ends in a star stands for the sub-packages that no row names. */
    private static final List<List<String>> ROWS = List.of(
            List.of("cli"),
            List.of("cli.metis"),
            List.of("cli.command"),
            List.of("cli.option"),
            List.of("", "launch", "cluster"),
            List.of("solve", "report", "distribute"),
            List.of("proof", "multilevel", "result", "calibrate"),
            List.of("refine", "read"),
            List.of("refine.state"),
            List.of("refine.*", "read.*"),
            List.of("read.container"),
            List.of("read.common"),
            List.of("dp"),
            List.of("dp.*"),
            List.of("layout", "comm"),
            List.of("model", "text"),
            List.of("model.*"),
            List.of("mesh.*"),
            List.of("mesh"),
            List.of("base"));

    private static int rowOf(JavaClass type) {
        String name = type.getPackageName().replaceFirst("org[.]ghostfit[.]?", "");
        return Stream.of(name, name.replaceFirst("[.].*", ".*"))
                .flatMap(entry -> ROWS.stream().filter(row -> row.contains(entry)))
                .map(ROWS::indexOf)
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " is in no row"));
    }

    @Test
    void packagesImportOnlyFromRowsBelowTheirOwn() {
        List<String> faults = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            for (Dependency use : type.getDirectDependenciesFromSelf()) {
                JavaClass used = use.getTargetClass().getBaseComponentType();
                if (used.getPackageName().startsWith("org.ghostfit")
                        && !used.getPackageName().equals(type.getPackageName())
                        && rowOf(used) <= rowOf(type)) {
                    faults.add(use.getDescription());
                }
            }
        }
        assertEquals(List.of(), faults);
    }

    @Test
    void theTopLevelShowsOnlyTheApi() {
        assertEquals(
                List.of("Part", "PartitionException", "Partitioner", "Result"),
                CLASSES.getPackage("org.ghostfit").getClasses().stream()
                        .filter(type -> !type.isArray()
                                && type.isTopLevelClass()
                                && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::getSimpleName)
                        .sorted()
                        .toList());
    }

    @Test
    void everyPackageSaysItsJob() {
        for (JavaClass type : CLASSES) {
            assertTrue(type.getPackage().tryGetPackageInfo().isPresent(), type.getPackageName());
        }
    }

    @Test
    void onlyCommKnowsMpi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.ghostfit.comm")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("mpi..")
                .check(CLASSES);
    }

    @Test
    void onlyTheContainersKnowJhdf() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.ghostfit.read.container")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.jhdf..")
                .check(CLASSES);
    }
}
