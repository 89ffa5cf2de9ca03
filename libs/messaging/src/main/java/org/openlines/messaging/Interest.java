package org.openlines.messaging;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.openlines.contracts.Message;

/**
 * Which messages a subscriber wants, and how soon. The others are not even decoded.
 *
 * @param pace asked often, so it must be cheap
 */
public record Interest(Predicate<Class<?>> types, Supplier<Pace> pace) {
    public static final Interest EVERYTHING = in(Message.class);

    /** These types and their members, at the pace {@link Pace#PROMPT}. */
    public static Interest in(Class<?>... types) {
        List<Class<?>> wanted = List.of(types);
        ClassValue<Boolean> verdicts = new ClassValue<>() {
            @Override
            protected Boolean computeValue(Class<?> type) {
                return wanted.stream().anyMatch(each -> each.isAssignableFrom(type));
            }
        };
        return new Interest(verdicts::get, Pace.PROMPT);
    }

    public Interest at(Supplier<Pace> other) {
        return new Interest(types, other);
    }
}
