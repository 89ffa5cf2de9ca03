package org.openlines.sockets;

import io.quarkus.websockets.next.CloseReason;
import io.quarkus.websockets.next.OnBinaryMessage;
import io.quarkus.websockets.next.OnClose;
import io.quarkus.websockets.next.OnError;
import io.quarkus.websockets.next.OnOpen;
import io.quarkus.websockets.next.OnTextMessage;
import io.quarkus.websockets.next.UserData;
import io.quarkus.websockets.next.WebSocket;
import io.quarkus.websockets.next.WebSocketConnection;
import io.smallrye.common.annotation.NonBlocking;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import java.util.function.Consumer;
import org.openlines.service.InternalTokenFilter;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The base of every {@link WebSocket} endpoint. A subclass decides who is admitted, and this passes each callback to
 * that socket's {@link SocketListener}. Every callback is {@link NonBlocking}, so audio never leaves the event loop.
 */
public abstract class SocketEndpoint {
    private static final Logger LOG = LoggerFactory.getLogger(SocketEndpoint.class);
    private static final UserData.TypedKey<SocketListener> LISTENER = new UserData.TypedKey<>("openlines.listener");

    /** After the filters that sign a request in, and before the routes of the endpoints themselves. */
    private static final int FILTER_ORDER = -1;

    /**
     * Called on the event loop for each GET of the endpoint's path.
     *
     * @throws Problem to refuse the request
     */
    protected abstract SocketAdmission admit(RoutingContext request);

    /** Admission is a route filter, because an {@code HttpUpgradeCheck} cannot give a refusal a body. */
    public void installFilter(@Observes Router router) {
        String path = getClass().getAnnotation(WebSocket.class).path().replaceAll("\\{(\\w+)}", ":$1");
        router.get(path).order(FILTER_ORDER).handler(this::filter);
    }

    @OnOpen
    @NonBlocking
    public void onOpen(WebSocketConnection connection) {
        SocketAdmission admission = connection.userData().get(AdmissionCheck.ADMISSION);
        admission.restoreFocus();
        try {
            connection.userData().put(LISTENER, admission.open(connection));
        } catch (RuntimeException e) {
            LOG.error("A socket could not be set up", e);
            connection.close(CloseReason.INTERNAL_SERVER_ERROR).subscribe().with(closed -> {}, gone -> {});
        }
    }

    @OnTextMessage
    @NonBlocking
    public void onText(WebSocketConnection connection, String text) {
        tell(connection, listener -> listener.onText(text));
    }

    @OnBinaryMessage
    @NonBlocking
    public void onBinary(WebSocketConnection connection, Buffer bytes) {
        tell(connection, listener -> listener.onBinary(bytes));
    }

    @OnError
    @NonBlocking
    public void onError(WebSocketConnection connection, Throwable failure) {
        LOG.debug("A socket failed", failure);
        tell(connection, SocketListener::onError);
    }

    @OnClose
    @NonBlocking
    public void onClose(WebSocketConnection connection) {
        tell(connection, SocketListener::onClose);
    }

    private void filter(RoutingContext request) {
        SocketAdmission admission;
        try {
            admission = admit(request);
        } catch (Problem refusal) {
            InternalTokenFilter.refuse(request, refusal);
            return;
        }
        admission.beforeHandshake();
        AdmissionCheck.permit(admission);
        request.next();
    }

    /** A listener's bug is logged and costs one message, not the call. */
    private static void tell(WebSocketConnection connection, Consumer<SocketListener> callback) {
        SocketListener listener = connection.userData().get(LISTENER);
        if (listener == null) {
            return;
        }
        connection.userData().get(AdmissionCheck.ADMISSION).restoreFocus();
        try {
            callback.accept(listener);
        } catch (RuntimeException e) {
            LOG.error("A socket's listener failed", e);
        }
    }
}
