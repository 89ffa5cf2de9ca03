package org.openlines.agent.common.models;

import java.util.List;
import java.util.stream.Stream;

/** A tool's description for a model. Every parameter is text. */
public record ToolSpec(String name, String description, List<Parameter> parameters) {
    public record Parameter(String name, String description, boolean required) {}

    public static ToolSpec of(String name, String description) {
        return new ToolSpec(name, description, List.of());
    }

    public ToolSpec needs(String parameter, String meaning) {
        return with(new Parameter(parameter, meaning, true));
    }

    public ToolSpec takes(String parameter, String meaning) {
        return with(new Parameter(parameter, meaning, false));
    }

    private ToolSpec with(Parameter parameter) {
        return new ToolSpec(
                name,
                description,
                Stream.concat(parameters.stream(), Stream.of(parameter)).toList());
    }
}
