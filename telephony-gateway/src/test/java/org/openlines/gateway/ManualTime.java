package org.openlines.gateway;

import io.vertx.core.Context;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.impl.ContextInternal;
import io.vertx.core.impl.VertxInternal;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A clock that only the test moves, and an event loop whose timers follow it. They fire on the thread that moves it.
 */
public final class ManualTime {
    private record Timer(long id, long dueMs, long periodMs, Handler<Long> handler) {}

    public final Vertx vertx;
    public final Context loop;

    private final Map<Long, Timer> timers = new ConcurrentHashMap<>();
    private final AtomicLong ids = new AtomicLong();
    private final AtomicLong nowMs = new AtomicLong();

    /** @param real does all but the timers */
    public ManualTime(Context real) {
        vertx = proxy(VertxInternal.class, (self, method, arguments) -> switch (method.getName()) {
            case "setTimer" -> schedule(arguments, 0);
            case "setPeriodic" -> schedule(arguments, (Long) arguments[0]);
            case "cancelTimer" -> timers.remove((Long) arguments[0]) != null;
            case "getOrCreateContext" -> loop();
            default -> method.invoke(real.owner(), arguments);
        });
        loop = proxy(
                ContextInternal.class,
                (self, method, arguments) -> method.getName().equals("owner") ? vertx : method.invoke(real, arguments));
    }

    public long nowMs() {
        return nowMs.get();
    }

    public void advance(long millis) {
        long untilMs = nowMs() + millis;
        for (Optional<Timer> next = due(untilMs); next.isPresent(); next = due(untilMs)) {
            Timer timer = next.get();
            nowMs.set(timer.dueMs());
            if (timer.periodMs() == 0) {
                timers.remove(timer.id());
            } else {
                timers.replace(
                        timer.id(),
                        new Timer(timer.id(), timer.dueMs() + timer.periodMs(), timer.periodMs(), timer.handler()));
            }
            timer.handler().handle(timer.id());
        }
        nowMs.set(untilMs);
    }

    private Context loop() {
        return loop;
    }

    private Optional<Timer> due(long untilMs) {
        return timers.values().stream()
                .filter(timer -> timer.dueMs() <= untilMs)
                .min(Comparator.comparingLong(Timer::dueMs));
    }

    @SuppressWarnings("unchecked")
    private long schedule(Object[] arguments, long periodMs) {
        long id = ids.incrementAndGet();
        timers.put(id, new Timer(id, nowMs() + (Long) arguments[0], periodMs, (Handler<Long>) arguments[1]));
        return id;
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
