package org.openlines.system.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openlines.simulator.studio.Api;
import org.openlines.testing.Limit;

/**
 * One route, whose fields are tried at the edges that {@code docs/limits.md} gives them, and one beyond.
 *
 * @param rest the fields that go with the one being tried
 * @param taken whether an answer shows that the field passed
 */
record Route(Api api, String method, String path, Map<String, Object> rest, Predicate<Api.Response> taken) {
    static Route of(Api api, String method, String path) {
        return new Route(api, method, path, Map.of(), answer -> answer.status() / 100 == 2);
    }

    Route with(String field, Object value) {
        Map<String, Object> more = new HashMap<>(rest);
        more.put(field, value);
        return new Route(api, method, path, more, taken);
    }

    /** Another field is at fault, so nothing changes: a refusal that names it alone has passed the rest. */
    Route spoiledBy(String field, Object value) {
        return new Route(
                api,
                method,
                path,
                with(field, value).rest,
                answer -> answer.status() == 400
                        && answer.json().path("errors").size() == 1
                        && answer.json().path("errors").has(field));
    }

    /** For a request that passes its checks, and is then refused for another reason. */
    Route until(String words) {
        return new Route(api, method, path, rest, answer -> answer.text().contains(words));
    }

    Route text(String row, String... fields) {
        List.of(fields).forEach(field -> sized(row, field, "a"::repeat));
        return this;
    }

    /** A text that must begin in a certain way. */
    Route starting(String row, String field, String start) {
        return sized(row, field, length -> start + "a".repeat(length - start.length()));
    }

    Route list(String row, String field, IntFunction<Object> item) {
        return sized(row, field, size -> IntStream.range(0, size).mapToObj(item).toList());
    }

    Route sized(String row, String field, IntFunction<Object> ofSize) {
        edge(Limit.most(row), 1, size -> send(field, ofSize.apply(size)));
        return this;
    }

    Route number(String row, String field) {
        return range(row, field, number -> number);
    }

    Route range(String row, String field, IntFunction<Object> holding) {
        edge(Limit.of(row).least(), -1, number -> send(field, holding.apply(number)));
        return sized(row, field, holding);
    }

    /** A GET's fields are its query. */
    private Api.Response send(String field, Object value) {
        Map<String, Object> fields = with(field, value).rest;
        if (!method.equals("GET")) {
            return api.send(method, path, fields);
        }
        return api.send(
                method,
                fields.entrySet().stream().map(Object::toString).collect(Collectors.joining("&", path + "?", "")));
    }

    private void edge(int figure, int step, IntFunction<Api.Response> ask) {
        assertThat(ask.apply(figure)).as("at %d", figure).matches(taken, "is taken");
        assertThat(ask.apply(figure + step))
                .as("at %d", figure + step)
                .matches(answer -> answer.status() == 400 && !taken.test(answer), "is refused")
                .matches(
                        answer -> answer.json().path("detail").asText().contains(Integer.toString(figure)),
                        "names the limit");
    }
}
