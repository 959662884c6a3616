package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.text.TextInput;

/**
 * The fields of a mesh file that were asked for as weights. A field has a value for every element, of any dimension;
 * only the values of the cells are kept, and only those must be valid weights. It also brings each reader the
 * options, and words errors and warnings about the file.
 */
public final class CellData {
    private static final int MOST_NAMES_SHOWN = 20;

    private final Path file;
    private final ReadOptions options;
    private final WeightFields fields;
    private final List<String> names;
    private final Consumer<String> warn;
    private final Set<String> offered = new TreeSet<>();
    private final Map<String, DoubleArrayList> values = new HashMap<>();

    /** The first kind of label that the reader takes, which is the elements' material or marker. */
    final ElementLabels elementLabels = new ElementLabels();

    private boolean labelled;

    public CellData(Path file, ReadOptions options, Consumer<String> warn) {
        this.file = file;
        this.options = options;
        fields = options.fields();
        this.warn = warn;
        names = fields.names();
    }

    public ReadOptions options() {
        return options;
    }

    public List<String> names() {
        return names;
    }

    /** Whether to read this field of the file. Other names are remembered, for the message if one is missing. */
    public boolean wants(String name) {
        if (offered.size() < MOST_NAMES_SHOWN) {
            offered.add(TextInput.quoted(name));
        }
        return names.contains(name);
    }

    /** The list to fill with a field's values in element order, NaN where it has none. */
    public DoubleArrayList start(String name, long components, TextInput in) {
        return start(name, components, in::error);
    }

    /** The same, for a source without lines. */
    public DoubleArrayList start(String name, long components) {
        return start(name, components, this::error);
    }

    /** Starts a field that has no value yet for any of so many elements. */
    public DoubleArrayList startBlank(String name, long components, int elements) {
        DoubleArrayList field = start(name, components);
        field.size(elements);
        Arrays.fill(field.elements(), Double.NaN);
        return field;
    }

    private DoubleArrayList start(String name, long components, Function<String, GhostfitException> error) {
        if (components != 1) {
            throw error.apply("the field " + TextInput.quoted(name) + " has " + components
                    + " components, but a weight is one number");
        }
        DoubleArrayList list = new DoubleArrayList();
        if (values.put(name, list) != null) {
            throw error.apply("there are two fields named " + TextInput.quoted(name));
        }
        return list;
    }

    /** Takes the whole number that labels each element in some formats, which counts as a field of that name. */
    public IntConsumer labels(String name, TextInput in) {
        IntConsumer field = wants(name) ? start(name, 1, in)::add : label -> {};
        IntConsumer both = labelled ? field : field.andThen(elementLabels::next);
        labelled = true;
        return both;
    }

    /**
     * The times, if a field was named for them.
     *
     * @param cells which of the elements are cells
     */
    public Optional<WeightColumn> time(BitSet cells, int elements) {
        return fields.time().map(name -> column(name, cells, elements));
    }

    public Optional<WeightColumn> memory(BitSet cells, int elements) {
        return fields.memory().map(name -> column(name, cells, elements));
    }

    public void requireAll() {
        names.forEach(this::valuesOf);
    }

    private DoubleArrayList valuesOf(String name) {
        DoubleArrayList list = values.get(name);
        if (list == null) {
            throw error("there is no cell data named " + TextInput.quoted(name) + "; it has "
                    + (offered.isEmpty() ? "none, so give the weights with --weights" : String.join(", ", offered)));
        }
        return list;
    }

    private WeightColumn column(String name, BitSet cells, int elements) {
        DoubleArrayList list = valuesOf(name);
        String field = "the field " + TextInput.quoted(name);
        if (list.size() != elements) {
            throw error(field + " has " + list.size() + " values, but there are " + elements + " elements");
        }
        ColumnBuilder column = new ColumnBuilder(field);
        for (int element = cells.nextSetBit(0); element >= 0; element = cells.nextSetBit(element + 1)) {
            try {
                column.add(list.getDouble(element));
            } catch (NumberFormatException e) {
                throw error("at element " + (element + 1) + " in file order, " + e.getMessage());
            }
        }
        return column.build(file, warn);
    }

    /** Warns that the deck joins cells in ways that are not read. */
    public void warnOfTies(String kinds) {
        warn(kinds + " are not counted, nor are the ghosts across them; list the cells that they join with --links");
    }

    /** Warns about the file. */
    public void warn(String text) {
        warn.accept(file + ": " + text);
    }

    /** For a fault that has no one place in the file. */
    public GhostfitException error(String cause) {
        return GhostfitException.badInput(file + ": " + cause);
    }
}
