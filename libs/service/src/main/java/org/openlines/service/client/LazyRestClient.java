package org.openlines.service.client;

import io.quarkus.rest.client.reactive.QuarkusRestClientBuilder;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jboss.resteasy.reactive.client.api.QuarkusRestClientProperties;
import org.jboss.resteasy.reactive.common.core.BlockingNotAllowedException;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Service;
import org.openlines.contracts.api.AnswerTimeout;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Problem;

/**
 * Stands in front of the Quarkus REST client of one interface. It builds that client at the first call, once for each
 * {@link AnswerTimeout}, and turns its failures into those that {@link ServiceClients} describes.
 */
final class LazyRestClient<T> implements InvocationHandler {
    private static final int CONNECT_SECONDS = 1;

    /** A burst of 300 calls has a connection for each request, with room to spare. They are opened as needed. */
    private static final int MAX_CONNECTIONS = 1_024;

    private final Class<T> api;
    private final Service service;
    private final URI url;
    private final String token;
    private final Executor completions;
    private final ClassLoader application = Thread.currentThread().getContextClassLoader();
    private final Map<Integer, T> byTimeout = new ConcurrentHashMap<>();

    LazyRestClient(Class<T> api, Service service, URI url, String token, Executor completions) {
        this.api = api;
        this.service = service;
        this.url = url;
        this.token = token;
        this.completions = completions;
    }

    T proxy() {
        return api.cast(Proxy.newProxyInstance(api.getClassLoader(), new Class<?>[] {api}, this));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments)
            throws ReflectiveOperationException {
        if (method.getDeclaringClass() == Object.class) {
            return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(this, arguments);
        }
        AnswerTimeout stated = method.getAnnotation(AnswerTimeout.class);
        int seconds = stated == null ? AnswerTimeout.USUAL_SECONDS : stated.seconds();
        Object answer;
        try {
            answer = method.invoke(byTimeout.computeIfAbsent(seconds, this::build), arguments);
        } catch (InvocationTargetException e) {
            throw explain(Objects.requireNonNullElse(e.getCause(), e));
        }
        if (answer instanceof CompletionStage<?> pending) {
            return pending.toCompletableFuture()
                    .handleAsync(
                            (value, failure) -> {
                                if (failure != null) {
                                    throw explain(failure);
                                }
                                return value;
                            },
                            completions);
        }
        return answer;
    }

    /** The builder finds its parts through the context class loader, which the calling thread may not have. */
    private T build(int seconds) {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        thread.setContextClassLoader(application);
        try {
            return QuarkusRestClientBuilder.newBuilder()
                    .baseUri(url)
                    .connectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
                    .readTimeout(seconds, TimeUnit.SECONDS)
                    .property(QuarkusRestClientProperties.CONNECTION_POOL_SIZE, MAX_CONNECTIONS)
                    .disableDefaultMapper(true)
                    .register(new InternalHeaders(token))
                    .register(new JsonBodies())
                    .register(new RefusalMapper(service))
                    .build(api);
        } finally {
            thread.setContextClassLoader(own);
        }
    }

    private RuntimeException explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Problem
                    || cause instanceof Unavailable
                    || cause instanceof IllegalArgumentException
                    || cause instanceof BlockingNotAllowedException) {
                return (RuntimeException) cause;
            }
        }
        if (failure instanceof InterruptedException || failure.getCause() instanceof InterruptedException) {
            Thread.currentThread().interrupt();
            return new Unavailable("Stopped while waiting for an answer", failure);
        }
        return new Unavailable(service.folder() + " does not answer", failure);
    }
}
