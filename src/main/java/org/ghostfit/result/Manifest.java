package org.ghostfit.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ghostfit.text.TextInput;

/**
 * What makes a folder a result: the files that belong to it, and what it was made from.
 *
 * @param facts the status, the numbers of cells and parts, and the {@link RecordedInput}s
 * @param files the {@link Checksum} of each file, by its name within the folder
 */
public record Manifest(Map<String, String> facts, Map<String, String> files) {
    public static final String NAME = "manifest.json";
    public static final String STATUS = "status";
    public static final String CELLS = "cells";
    public static final String PARTS = "parts";

    /** Only of a result that was planned for hosts, as {@link #PARTS_PER_HOST} is. */
    public static final String HOSTS = "hosts";

    public static final String PARTS_PER_HOST = "partsPerHost";

    private static final int FORMAT = 1;

    /** Files that it names are deleted by the next run, so a name that ghostfit never writes is an error. */
    public static Manifest read(Path folder) throws IOException {
        Manifest manifest = new Manifest(new LinkedHashMap<>(), new LinkedHashMap<>());
        String format = "";
        try (JsonParser json = new JsonFactory().createParser(Files.readAllBytes(folder.resolve(NAME)))) {
            json.nextToken();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                json.nextToken();
                switch (key) {
                    case "format" -> format = json.getValueAsString("");
                    case "facts" -> readInto(manifest.facts, json);
                    case "files" -> readInto(manifest.files, json);
                    default -> json.skipChildren();
                }
            }
        } catch (JsonProcessingException e) {
            throw new IOException("it is damaged or cut short", e);
        }
        if (!format.equals(Integer.toString(FORMAT))) {
            throw new IOException("its format is '" + format + "', but this ghostfit reads " + FORMAT);
        }
        for (String name : manifest.files.keySet()) {
            if (!ResultFolder.isResultName(name)) {
                throw new IOException("it lists " + TextInput.quoted(name) + ", which is no file of a result");
            }
        }
        return manifest;
    }

    private static void readInto(Map<String, String> map, JsonParser json) throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            json.nextToken();
            map.put(key, json.getValueAsString(""));
            json.skipChildren();
        }
    }

    void writeTo(OutputStream out) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeNumberField("format", FORMAT);
            write("facts", facts, json);
            write("files", files, json);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void write(String key, Map<String, String> map, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(key);
        for (Map.Entry<String, String> entry : map.entrySet()) {
            json.writeStringField(entry.getKey(), entry.getValue());
        }
        json.writeEndObject();
    }
}
