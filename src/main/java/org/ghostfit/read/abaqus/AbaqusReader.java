package org.ghostfit.read.abaqus;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.ImpliedCells;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.NamedFiles;
import org.ghostfit.text.TextInput;

/** Reads the mesh of an Abaqus or CalculiX deck, flat or an assembly, with the files that it includes. */
public final class AbaqusReader {
    private static final int MOST_NESTING = 8;
    private static final int MOST_INCLUDED = 1000;

    private final TextInput deck;
    private final CellData data;
    private final Consumer<String> warn;
    private final MeshBuilder mesh;
    private final Assembly assembly;
    private final ElementTypes types;
    /** What the last keyword does with a data line; the lines may be in another file. */
    private Consumer<TextInput> dataLine = TextInput::nextLine;
    /** Where nodes and elements now go. */
    private AbaqusPart part;

    private int included;
    private long includedBytes;
    private double generated;
    private boolean tied;

    public AbaqusReader(TextInput deck, CellData data, Consumer<String> warn) {
        this.deck = deck;
        this.data = data;
        this.warn = warn;
        mesh = new MeshBuilder(deck, data);
        assembly = new Assembly(data);
        types = new ElementTypes(data);
        part = assembly.rest;
    }

    /** Whether a line near the start is a deck's keyword. CalculiX ignores any text before the first. */
    public static boolean isAhead(TextInput in) {
        return Pattern.compile("(?im)^[*](?:HEADING|NODE|ELEMENT|INCLUDE)\\b")
                .matcher(in.ahead())
                .find();
    }

    public Input read() {
        lines(deck, 0);
        if (!part.equals(assembly.rest)) {
            throw deck.error("the file ends inside a part or an instance; is it cut short?");
        }
        dataLine = TextInput::nextLine;
        int nodes = assembly.addTo(mesh, deck.position() + includedBytes, types::of);
        if (tied) {
            warn.accept(deck.file() + ": ties, equations and contact are not counted, nor are the ghosts across them;"
                    + " list the cells that they join with --links");
        }
        return mesh.build("abaqus", nodes);
    }

    private void lines(TextInput in, int nesting) {
        in.punctuation(",");
        while (in.more()) {
            if (in.peek() != '*') {
                dataLine.accept(in);
            } else if (in.startsWith("**")) {
                in.nextLine();
            } else {
                KeywordLine line = new KeywordLine(in);
                if (!line.keyword().equals("*INCLUDE")) {
                    dataLine = TextInput::nextLine;
                    keyword(line);
                }
                if (List.of("*INCLUDE", "*NODE", "*ELEMENT").contains(line.keyword())) {
                    line.text("INPUT").ifPresent(name -> include(name, line, nesting));
                }
            }
        }
    }

    private void keyword(KeywordLine line) {
        switch (line.keyword()) {
            case "*NODE" -> {
                String system = line.name("SYSTEM");
                dataLine = in -> part.nodes.read(in, system);
            }
            case "*ELEMENT" -> elements(line);
            case "*ELGEN" -> dataLine = in -> part.generate(in, this::countGenerated);
            case "*USERELEMENT" -> types.define(line);
            case "*FLUIDPROPERTY", "*FLUIDCAVITY" -> types.noteCavity();
            case "*PART" -> part = assembly.newPart(line.name("NAME"));
            case "*INSTANCE" -> {
                Assembly.Instance instance = assembly.newInstance(line.name("NAME"), line.name("PART"));
                part = instance.own;
                dataLine = instance::readPosition;
            }
            case "*ENDPART", "*ENDINSTANCE", "*STEP" -> part = assembly.rest;
            case "*NGEN", "*NFILL", "*NCOPY" -> assembly.generatesNodes = true;
            case "*ELCOPY" ->
                refuse(line.error("*ELCOPY is not supported; have every element listed: put"
                        + " mdb.ModelFromInputFile('m', 'FILE'); mdb.Job('new', 'm').writeInput() in list.py, and run:"
                        + " abaqus cae noGUI=list.py"));
            case "*CYCLICSYMMETRYMODEL" -> mesh.joins().warnOfPeriodic();
            case "*TIE",
                    "*EQUATION",
                    "*MPC",
                    "*CONTACTPAIR",
                    "*CONTACT",
                    "*COUPLING",
                    "*KINEMATICCOUPLING",
                    "*EMBEDDEDELEMENT",
                    "*SHELLTOSOLIDCOUPLING" -> tied = true;
            default -> {}
        }
    }

    private void countGenerated(double elements) {
        generated += elements;
        ImpliedCells.check(generated, deck.position() + includedBytes, data);
    }

    private void include(String name, KeywordLine line, int nesting) {
        if (nesting >= MOST_NESTING || ++included > MOST_INCLUDED) {
            throw line.error("more than " + MOST_NESTING + " levels or " + MOST_INCLUDED
                    + " files are included; does a file include itself?");
        }
        Path file = NamedFiles.beside(deck.file(), name)
                .orElseThrow(() -> line.error(
                        "the included file " + TextInput.quoted(name) + " is not found from the deck's folder"));
        try (TextInput other = new TextInput(file)) {
            lines(other, nesting + 1);
            includedBytes += other.position();
        }
    }

    private void elements(KeywordLine line) {
        String type = line.name("TYPE");
        Optional<AbaqusElement> element = types.forReading(type);
        if (element.isEmpty() && type.startsWith("U")) {
            // CalculiX lets the definition of a user element follow its use.
            dataLine = in -> {
                start(
                        type,
                        AbaqusElement.withNodes(in.wordsOnLine() - 1, true)
                                .orElseThrow(() -> ElementTypes.refusal(line)));
                types.expect(line);
                dataLine.accept(in);
            };
        } else if (element.isEmpty()) {
            refuse(ElementTypes.refusal(line));
        } else {
            start(type, element.get());
        }
    }

    private void start(String type, AbaqusElement element) {
        if (element.shape() == Shape.POINT) {
            dataLine = TextInput::nextLine;
            part.hasDevices = true;
        } else {
            ElementBlock block = new ElementBlock(type, element);
            part.blocks.add(block);
            dataLine = block::read;
        }
    }

    private void refuse(GhostfitException error) {
        part.refusal = part.refusal.or(() -> Optional.of(error));
    }
}
