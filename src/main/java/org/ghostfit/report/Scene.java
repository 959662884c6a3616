package org.ghostfit.report;

import java.util.List;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;

/** All of a picture but its colours. It needs no partition, and so can be made while the search runs. */
public final class Scene {
    /** With more parts, numbers, ghost layers and the lines between cells would break each part up into specks. */
    static final int MOST_DETAILED = 128;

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

    /** The parts that meet in a view. They need not share a face: one may hide part of the other. */
    Contacts contacts(ExchangeLists lists) {
        Contacts contacts = new Contacts(lists.parts());
        int[] owner = lists.owner();
        int[] cells = surface.cells();
        for (Projection view : views) {
            int[] triangle = view.triangle;
            for (int at = view.width; at < triangle.length; at++) {
                for (int side = 0; side < 2 && triangle[at] != Projection.NOTHING; side++) {
                    int beside = triangle[at - (side == 0 ? 1 : view.width)];
                    if (beside != triangle[at] && beside != Projection.NOTHING) {
                        contacts.add(owner[cells[triangle[at]]], owner[cells[beside]]);
                    }
                }
            }
        }
        return contacts;
    }

    void appendTo(StringBuilder html, ExchangeLists ghosts, Palette palette) {
        int[] copies = showsGhosts(ghosts) ? ghosts.copies() : new int[0];
        html.append("<figure>\n");
        for (Projection view : views) {
            new Picture(surface, view, ghosts, copies, palette).appendTo(html);
        }
        html.append("</figure>\n");
    }

    private static boolean showsGhosts(ExchangeLists ghosts) {
        return ghosts.parts() <= MOST_DETAILED && ExactMath.sum(ghosts.counts()) > 0;
    }

    String caption(ExchangeLists ghosts) {
        return (surface.flat() ? "" : "The surface, from two opposite sides. ")
                + "Each cell has the colour of the part that owns it."
                + (showsGhosts(ghosts) ? " It is darker if another part stores it too, as a ghost." : "");
    }
}
