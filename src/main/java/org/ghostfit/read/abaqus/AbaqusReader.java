package org.ghostfit.read.abaqus;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.ImpliedCells;
import org.ghostfit.read.common.IncludedFiles;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/** Reads the mesh of an Abaqus or CalculiX deck, flat or an assembly, with the files that it includes. */
public final class AbaqusReader {
    private final TextInput deck;
    private final CellData data;

    private final MeshBuilder mesh;
    private final IncludedFiles includes;
    private final Assembly assembly;
    private final ElementTypes types;
    /** What the last keyword does with a data line; the lines may be in another file. */
    private Consumer<TextInput> dataLine = TextInput::nextLine;
    /** Where nodes and elements now go. */
    private AbaqusPart part;

    private double generated;
    private boolean tied;

    public AbaqusReader(TextInput deck, CellData data) {
        this.deck = deck;
        this.data = data;

        mesh = new MeshBuilder(deck, data);
        includes = new IncludedFiles(deck.file());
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
        lines(deck);
        if (!part.equals(assembly.rest)) {
            throw deck.error("the file ends inside a part or an instance; is it cut short?");
        }
        dataLine = TextInput::nextLine;
        int nodes = assembly.addTo(mesh, deck.position() + includes.bytes(), types::of);
        if (tied) {
            data.warnOfTies("ties, equations and contact");
        }
        return mesh.build("abaqus", nodes);
    }

    private void lines(TextInput in) {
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
                    line.text("INPUT").ifPresent(name -> include(name, line, in));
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
        ImpliedCells.check(generated, deck.position() + includes.bytes(), data);
    }

    private void include(String name, KeywordLine line, TextInput in) {
        includes.read(name, in.file(), line::error, this::lines).ifPresent(missing -> {
            throw missing;
        });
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
