package org.openlines.service.config;

import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import io.smallrye.config.WithParentName;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.microprofile.config.spi.Converter;
import org.openlines.contracts.Settings;

/** Checks the settings that a mapping declares, by the rules and with the messages of {@link Settings}. */
record SettingValidator(Settings settings) {
    /**
     * Returns those that are set, by name, each in a form that its converter accepts.
     *
     * @throws Settings.Invalid naming the setting at fault
     */
    Map<String, String> valuesOf(Class<?> mapping) {
        Map<String, String> values = new HashMap<>();
        Method[] methods = mapping.getMethods();
        Arrays.sort(methods, Comparator.comparing(Method::getName));
        for (Method method : methods) {
            if (method.isAnnotationPresent(WithParentName.class)) {
                values.putAll(valuesOf(method.getReturnType()));
            } else if (Modifier.isAbstract(method.getModifiers())) {
                String name = required(method, WithName.class).value();
                valueOf(method, name).ifPresent(value -> values.put(name, value));
            }
        }
        return values;
    }

    private Optional<String> valueOf(Method method, String name) {
        FallbackName fallback = method.getAnnotation(FallbackName.class);
        if (fallback != null
                && settings.text(name).isEmpty()
                && settings.text(fallback.value()).isPresent()) {
            return Optional.of(checked(method, fallback.value()));
        }
        boolean mayBeUnset = method.isAnnotationPresent(WithDefault.class)
                || method.getReturnType() == Optional.class
                || method.getReturnType() == OptionalInt.class;
        return mayBeUnset && settings.text(name).isEmpty() ? Optional.empty() : Optional.of(checked(method, name));
    }

    private String checked(Method method, String name) {
        String text = settings.required(name);
        Matches form = method.getAnnotation(Matches.class);
        if (form != null && !text.matches(form.regex())) {
            throw new Settings.Invalid(name + " must be " + form.mustBe() + ".");
        }
        AnnotatedType declared = method.getAnnotatedReturnType();
        if (method.getReturnType() == Optional.class && declared instanceof AnnotatedParameterizedType optional) {
            declared = optional.getAnnotatedActualTypeArguments()[0];
        }
        WithConverter converter = Optional.ofNullable(declared.getAnnotation(WithConverter.class))
                .orElse(method.getAnnotation(WithConverter.class));
        Type type = declared.getType();
        if (converter != null) {
            return convertible(name, text, instanceOf(converter));
        } else if (type == int.class || type == Integer.class || type == OptionalInt.class) {
            Range range = required(method, Range.class);
            return Integer.toString(settings.number(name, 0, range.min(), range.max()));
        } else if (type == boolean.class || type == Boolean.class) {
            return Boolean.toString(settings.flag(name, false));
        } else if (type == URI.class) {
            return settings.url(name).orElseThrow().toString();
        } else if (type == Path.class) {
            return convertible(name, text, Path::of);
        } else if (type == String.class) {
            return text;
        }
        throw new IllegalStateException(method + " needs @WithConverter");
    }

    /** Another exception's message may hold the value, so it is dropped. */
    private static String convertible(String name, String text, Converter<?> converter) {
        try {
            converter.convert(text);
            return text;
        } catch (Settings.Invalid e) {
            throw e;
        } catch (RuntimeException e) {
            throw new Settings.Invalid(name + " cannot be used.");
        }
    }

    private static Converter<?> instanceOf(WithConverter converter) {
        try {
            return converter.value().getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(converter.value() + " must be public, with a public constructor", e);
        }
    }

    private static <A extends Annotation> A required(Method method, Class<A> annotation) {
        return Objects.requireNonNull(
                method.getAnnotation(annotation), () -> method + " needs @" + annotation.getSimpleName());
    }
}
