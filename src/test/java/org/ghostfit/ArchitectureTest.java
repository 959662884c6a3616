package org.ghostfit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.ghostfit");

    private static final List<List<String>> ROWS = List.of(
            List.of(".cli"),
            List.of(""),
            List.of(".report", ".launch", ".cluster"),
            List.of(".io", ".multilevel"),
            List.of(".refine"),
            List.of(".dp"),
            List.of(".layout", ".comm"),
            List.of(".model"));

    private static String[] named(List<String> suffixes) {
        return suffixes.stream().map(suffix -> "org.ghostfit" + suffix).toArray(String[]::new);
    }

    @Test
    void packagesImportOnlyFromRowsBelowTheirOwn() {
        List<String> above = new ArrayList<>();
        for (List<String> row : ROWS) {
            above.addAll(row);
            for (String own : row) {
                noClasses()
                        .that()
                        .resideInAPackage("org.ghostfit" + own)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(named(above.stream()
                                .filter(other -> !other.equals(own))
                                .toList()))
                        .check(CLASSES);
            }
        }
        classes().should().resideInAnyPackage(named(above)).check(CLASSES);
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
}
