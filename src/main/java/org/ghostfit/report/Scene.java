package org.ghostfit.report;

import java.util.List;
import java.util.Optional;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;

/** All of a picture but its colours. It needs no partition, and so can be made while the search runs. */
public final class Scene {
    private static final int WIDTH = 960;
    private static final int HEIGHT = 560;

    private final Surface surface;
    private final List<Projection> views;

    private Scene(Surface surface) {
        this.surface = surface;
        views = surface.flat()
                ? List.of(new Projection(surface, 0, WIDTH, HEIGHT))
                : List.of(
                        new Projection(surface, 1, WIDTH * 2 / 3, HEIGHT),
                        new Projection(surface, -1, WIDTH * 2 / 3, HEIGHT));
    }

    /** Empty if there is nothing to draw. */
    public static Optional<Scene> of(Mesh mesh, Graph faces) {
        return Surface.of(mesh, faces).map(Scene::new);
    }

    void appendTo(StringBuilder html, ExchangeLists ghosts, Palette palette) {
        int[] copies = ghosts.copies();
        html.append("<figure>\n");
        for (Projection view : views) {
            new Picture(surface, view, ghosts, copies, palette).appendTo(html);
        }
        html.append("</figure>\n");
    }

    String caption() {
        return (surface.flat() ? "" : "The surface, from two opposite sides. ")
                + "Darker cells are ghosts of another part.";
    }
}
