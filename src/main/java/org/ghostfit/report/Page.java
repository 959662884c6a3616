package org.ghostfit.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.ghostfit.mesh.ExchangeLists;

/** An HTML page in one file, with no script and nothing to fetch. Only {@link #text} lets user text into it. */
final class Page {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <style>
            body { font: 15px/1.45 system-ui, sans-serif; color: #1d232b; background: #fff; max-width: 960px;
              margin: 24px auto; padding: 0 16px; overflow-wrap: anywhere }
            h1 { font-size: 22px; margin: 0 0 8px } h2 { font-size: 17px; margin: 24px 0 4px }
            p { margin: 4px 0 } .note { color: #586270; font-size: 13px }
            .status { padding: 8px 12px; border-left: 4px solid #3d8b4f; background: #f1f7f2 }
            .status.bad, .warning { padding: 8px 12px; border-left: 4px solid #c5221f; background: #fcf1f0 }
            table { border-collapse: collapse; margin: 8px 0; font-variant-numeric: tabular-nums }
            th, td { padding: 3px 14px; text-align: right; border-bottom: 1px solid #e3e6ea }
            th:first-child, td:first-child { text-align: left; padding-left: 0 }
            figure { display: flex; justify-content: center; gap: 8px; margin: 12px 0 4px }
            svg { font-size: 12px; text-anchor: middle } .view { min-width: 0; height: auto; font-weight: 600 }
            .scale { text-anchor: end; dominant-baseline: middle } .grid { stroke: #e3e6ea }
            .limit { stroke: #c5221f; stroke-width: 2 } g:hover { opacity: .7 }
            summary { cursor: pointer; margin-top: 16px; font-weight: 600 }
            .side { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 420px), 1fr)); gap: 0 24px }
            .side section { min-width: 0 } .side svg { font-size: 20px } .chart { overflow: visible }
            .wide { overflow-x: auto } .wide td { white-space: nowrap } code { font-size: 13px }
            </style>
            """;

    private final StringBuilder html = new StringBuilder(HEAD);

    /** @param title plain text */
    Page(String title) {
        html.append("<title>" + text(title) + "</title>\n<h1>" + text(title) + "</h1>\n");
    }

    void markup(String markup) {
        html.append(markup);
    }

    void heading(String plain) {
        html.append("<h2>" + text(plain) + "</h2>\n");
    }

    void note(String plain) {
        html.append("<p class=\"note\">" + text(plain) + "</p>\n");
    }

    void warnings(List<String> warnings) {
        warnings.forEach(warning -> html.append("<p class=\"warning\">" + text(warning) + "</p>\n"));
    }

    /** A table wider than the window scrolls by itself. */
    void beginTable(Object... titles) {
        html.append("<div class=\"wide\"><table>\n");
        cells("th", titles);
    }

    /** The cells are markup. */
    void row(Object... cells) {
        cells("td", cells);
    }

    private void cells(String tag, Object[] cells) {
        html.append("<tr>");
        for (Object cell : cells) {
            html.append("<" + tag + ">" + cell + "</" + tag + ">");
        }
        html.append("</tr>\n");
    }

    void endTable() {
        html.append("</table></div>\n");
    }

    /** Draws the partition if there is a scene, and returns the colours that its charts must have. */
    Palette picture(Figures figures, Optional<Scene> scene) {
        ExchangeLists lists = figures.score().lists();
        Palette palette = new Palette(
                figures.contacts(),
                scene.map(view -> view.contacts(lists)).orElseGet(() -> new Contacts(lists.parts())));
        scene.ifPresent(view -> view.appendTo(html, lists, palette));
        return palette;
    }

    void caption(Figures figures, Optional<Scene> scene) {
        note(scene.map(view -> view.caption(figures.score().lists()))
                .orElse("There is no picture, which needs 2-D or 3-D cells with coordinates."));
    }

    void origin(Origin origin) {
        html.append("<p class=\"note\">ghostfit " + text(Origin.version()) + ": <code>" + text(origin.command())
                + "</code></p>\n");
        note("Model: " + origin.model() + ".");
    }

    void writeTo(OutputStream out) throws IOException {
        out.write((html + "</html>\n").getBytes(StandardCharsets.UTF_8));
    }

    /** For the content of an element. It never goes into an attribute. */
    static String text(String user) {
        return user.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
