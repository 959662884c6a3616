package org.ghostfit.cli.option;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The values of {@code --solver}: what each kind of solver stores of its neighbors, what it pays for, and what it reads. */
public enum NamedSolver {
    /** No ghost cells, but values on each cut face. */
    OPENFOAM("--depth 0 --minimize cut --write openfoam"),
    /** With the ghost mode {@code shared_facet}. */
    DOLFINX("--neighbors face --depth 1 --write dolfinx"),
    /** DMPlex with an overlap of 1, in its default adjacency. */
    PETSC("--neighbors node --depth 1 --write petsc"),
    /** {@code ParMesh} takes the numbers of partition.txt as they are. */
    MFEM("--depth 0 --minimize cut"),
    /** Continuous finite elements without overlap. */
    FEM("--depth 0 --minimize cut --write meshes"),
    /** Discontinuous Galerkin, and finite volumes with ghost cells. */
    DG("--neighbors face --depth 1 --write meshes");

    private final String options;

    NamedSolver(String options) {
        this.options = options;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    static String words() {
        return Arrays.stream(values()).map(NamedSolver::word).collect(Collectors.joining(", "));
    }

    Map<Flag, String> options() {
        Map<Flag, String> values = new LinkedHashMap<>();
        String[] words = options.split(" ", -1);
        for (int i = 0; i < words.length; i += 2) {
            values.put(Flag.valueOf(words[i].substring("--".length()).toUpperCase(Locale.ROOT)), words[i + 1]);
        }
        return values;
    }
}
