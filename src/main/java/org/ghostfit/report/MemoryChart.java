package org.ghostfit.report;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;

/** Each part's memory by kind of item, against its capacity: as bars, and as a table. */
final class MemoryChart {
    /** How a kind of item is shown. */
    private record Kind(String name, String colour, String colourName) {}

    private static final Map<String, Kind> KINDS = Map.of(
            "base", new Kind("base", "#d5d9de", "light grey"),
            "own", new Kind("own cells", "", "the part's colour"),
            "ghost", new Kind("ghost cells", "#4a5360", "dark grey"),
            "nodes", new Kind("nodes", "#1f4e8c", "dark blue"),
            "faces", new Kind("faces", "#8a5a14", "brown"));

    private record Stored(Kind kind, long[] byPart) {}

    /** Not a map, since the first hash of a record costs a short run 15 ms. */
    private final List<Stored> kinds = new ArrayList<>();

    private final Figures figures;
    private final BarChart bars;
    private final int parts;
    private final boolean limited;

    MemoryChart(Figures figures) {
        this.figures = figures;
        parts = figures.problem().parts().count();
        limited = !figures.capacities().isEmpty();
        double unit = figures.problem().weights().memoryUnit().doubleValue();
        List<BarChart.Layer> layers = new ArrayList<>();
        figures.kinds().forEach((key, memory) -> {
            if (ExactMath.max(memory) > 0) {
                Kind kind = Objects.requireNonNull(KINDS.get(key));
                kinds.add(new Stored(kind, memory));
                layers.add(new BarChart.Layer(
                        Arrays.stream(memory)
                                .mapToDouble(units -> (double) units * unit)
                                .toArray(),
                        kind.colour()));
            }
        });
        bars = new BarChart(layers, new double[parts], new double[parts]);
        for (int part = 0; part < parts; part++) {
            bars.total()[part] = (double) figures.score().memory()[part] * unit;
            bars.limit()[part] = limited ? figures.capacities().get(part).doubleValue() : 0;
        }
    }

    double highest() {
        return bars.highest();
    }

    String svg(double highest, Palette palette) {
        return bars.svg(
                "Memory by part",
                highest,
                figures.unit(),
                palette,
                part -> "part " + part + ": " + figures.unit().show(figures.memory(part)) + " with its "
                        + figures.score().ghosts()[part] + " ghosts" + (limited ? ", of " + capacity(part) : ""));
    }

    String caption() {
        return kinds.stream()
                        .map(Stored::kind)
                        .map(kind -> kind.name() + " in "
                                + (kind.colour().isEmpty() && bars.partsPerBar() > 1
                                        ? "light blue"
                                        : kind.colourName()))
                        .collect(Collectors.joining(", ", "From the bottom up: ", "."))
                + (limited ? " The red line is the capacity." : "")
                + bars.runsNote("fullest");
    }

    void appendTable(Page page) {
        int[] order = Indices.identity(parts);
        int shown = Math.min(parts, BarChart.MOST_BARS);
        if (shown < parts) {
            IntArrays.mergeSort(order, (a, b) -> Double.compare(bars.fill(b), bars.fill(a)));
        }
        page.markup("<details><summary>"
                + (shown < parts ? "The " + shown + " fullest parts; report.json has all" : "All parts")
                + "</summary>");
        List<Object> head = new ArrayList<>(List.of("part", "load", "own cells", "ghosts", "neighbours", "pieces"));
        kinds.forEach(stored -> head.add(stored.kind().name() + " memory"));
        head.addAll(List.of("memory", "capacity", "used"));
        page.beginTable(head.toArray());
        long[] neighbors = figures.neighbors();
        for (int i = 0; i < shown; i++) {
            int part = order[i];
            List<Object> cells = new ArrayList<>(List.of(
                    part,
                    Summary.show(figures.load(part)),
                    figures.score().cells()[part],
                    figures.score().ghosts()[part],
                    neighbors[part],
                    figures.compactness().pieces()[part]));
            kinds.forEach(stored ->
                    cells.add(figures.unit().show(figures.problem().weights().memoryValue(stored.byPart()[part]))));
            cells.addAll(List.of(
                    figures.unit().show(figures.memory(part)),
                    limited ? capacity(part) : "none",
                    limited ? BarChart.tenths(100 * bars.fill(part)) + "%" : ""));
            page.row(cells.toArray());
        }
        page.endTable();
        page.markup("</details>\n");
    }

    private String capacity(int part) {
        return figures.unit().show(figures.capacities().get(part));
    }
}
