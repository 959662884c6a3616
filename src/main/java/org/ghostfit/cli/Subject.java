package org.ghostfit.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ghostfit.io.Input;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Topology;

/** A model, with what it does not keep of its input: the mesh for pictures, and the neighbours by METIS's rules. */
record Subject(Model model, Topology topology, Optional<Input> input) {
    /** A graph has no more to give, and a pipe cannot be read again. */
    static Subject read(Arguments arguments, Console console) {
        Model model = new Model(arguments, console);
        Path path = arguments.operand(0);
        boolean again = arguments.has(Flag.OUTPUT)
                && !List.of("metis-graph", "matrix-market").contains(model.format())
                && (Files.isRegularFile(path) || Files.isDirectory(path));
        return new Subject(
                model, model.topology(), again ? Optional.of(Input.read(path, line -> {})) : Optional.empty());
    }

    static Subject of(Arguments arguments, Console console, Input input) {
        Model model = new Model(arguments, console);
        boolean byNode = arguments.choice(Flag.NEIGHBORS, Model.Neighbors.FACE) == Model.Neighbors.NODE;
        Topology topology = new Topology(
                input.faces(), byNode ? input.nodeAdjacency().orElseThrow() : input.faces(), Model.depth(arguments));
        return new Subject(model, topology, Optional.of(input));
    }

    Problem problem(int parts) {
        Problem problem = model.problem(parts);
        return new Problem(topology, problem.weights(), problem.parts());
    }
}
