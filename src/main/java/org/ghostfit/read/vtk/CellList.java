package org.ghostfit.read.vtk;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.Function;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Rows;

/** Rows of indices as VTK stores them: all values in one array, and where each row ends in another. */
final class CellList {
    private final IntArrayList values = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();

    Sink values(int most) {
        return Sink.ofWholes("a node of a cell", 0, most, values);
    }

    Sink ends() {
        return (value, in) -> ends.add(in.whole(value, "an offset", end(), Integer.MAX_VALUE));
    }

    /** For the faces of polyhedra, where any other cell has the offset -1. */
    Sink endsOrNone() {
        Sink plain = ends();
        return (value, in) -> plain.accept(value == -1 ? end() : value, in);
    }

    private int end() {
        return ends.isEmpty() ? 0 : ends.topInt();
    }

    int count() {
        return ends.size();
    }

    int listed() {
        return values.size();
    }

    /** Hands over the arrays, which may be longer than the rows need. */
    Rows take(Function<String, GhostfitException> error) {
        if (end() != listed()) {
            throw error.apply("the offsets end at " + end() + ", but the connectivity at " + listed());
        }
        ends.add(0, 0);
        Rows rows = new Rows(ends.toIntArray(), values.elements());
        for (IntArrayList list : List.of(ends, values)) {
            list.clear();
            list.trim();
        }
        return rows;
    }
}
