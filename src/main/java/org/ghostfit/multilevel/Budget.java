package org.ghostfit.multilevel;

import org.ghostfit.model.SearchSettings;

/**
 * What an effort may spend. Work is counted in edge ends that are visited, never in seconds. Each stage gets a fixed
 * amount, which is what makes small meshes robust, and an amount by the size of the mesh.
 *
 * @param levelWork for annealing one level
 * @param mostSweeps of a level, however short its borders are
 * @param thoroughEnds a level with longer borders is only annealed; the others also get FM
 * @param pairedEnds see {@link Hierarchy}
 * @param verticesPerPart on the coarsest level
 * @param triedParts the parts of all tries at the coarse levels together, since a try costs by its parts
 * @param halvedParts the same for the tries at each bisection
 * @param fmRounds see {@link Fm}
 * @param resplitWork see {@link Resplit}
 * @param cellWork for annealing the cells on true memory
 * @param thickSweeps further sweeps of that if all cells lie on a border. Moves gain by the share of the cells that do.
 * @param listedNeeds up to so many needs, clusters keep theirs, and every level has its true memory
 * @param windowStates see {@link BorderAnnealing}
 */
record Budget(
        double levelWork,
        int mostSweeps,
        double thoroughEnds,
        double pairedEnds,
        int verticesPerPart,
        int triedParts,
        int halvedParts,
        int fmRounds,
        double resplitWork,
        double cellWork,
        int thickSweeps,
        double listedNeeds,
        int windowStates) {
    /** @param size the vertices and edge ends of the mesh */
    static Budget of(SearchSettings.Effort effort, double size) {
        return switch (effort) {
            case FAST -> new Budget(5e5 + 0.35 * size, 60, 2e5, 1e5, 15, 16, 128, 1, 2e5, 3e6 + size, 0, 0, 0);
            case NORMAL -> new Budget(4e6 + 0.5 * size, 300, 1e6, 5e5, 30, 32, 512, 2, 4e6, 3e7 + size, 400, 7e5, 24);
            case STRONG ->
                new Budget(
                        2e7 + 8 * size,
                        1500,
                        1e8,
                        1e8,
                        30,
                        256,
                        2048,
                        3,
                        1.5e7 + 2 * size,
                        3e8 + 20 * size,
                        3000,
                        4e6,
                        64);
        };
    }
}
