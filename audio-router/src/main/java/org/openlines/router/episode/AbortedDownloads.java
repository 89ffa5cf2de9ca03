package org.openlines.router.episode;

import io.quarkus.runtime.StartupEvent;
import io.vertx.core.http.HttpServerResponse;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Keeps a client that stops a download out of the error log. A browser's player does that at every seek. */
@Singleton
public class AbortedDownloads {
    private static final org.slf4j.Logger LOG = LoggerFactory.getLogger(AbortedDownloads.class);

    /** Vert.x logs here when it cannot finish sending a file, and offers no handler for that. */
    private static final Logger FILE_SENDER = Logger.getLogger("io.vertx.core.net.impl.ConnectionBase");

    private static final Pattern PEER_CLOSED = Pattern.compile("(?i)broken pipe|connection reset");

    /** A failure to write to the client, as opposed to one to read the recording. */
    public static final class ClientGoneException extends IOException {
        private static final long serialVersionUID = 1L;

        ClientGoneException(IOException cause) {
            super(cause);
        }
    }

    /** For a body that is generated. Writing throws {@link ClientGoneException} once the client has gone. */
    static OutputStream toClient(OutputStream body, HttpServerResponse response) {
        return new FilterOutputStream(body) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                // Quarkus discards what is written to a closed connection, so the rest would be generated for nothing.
                if (response.closed()) {
                    throw new ClientGoneException(new ClosedChannelException());
                }
                try {
                    body.write(bytes, offset, length);
                } catch (IOException e) {
                    throw new ClientGoneException(e);
                }
            }
        };
    }

    void filterFileSenderLog(@Observes StartupEvent start) {
        FILE_SENDER.setFilter(entry -> !isDisconnect(entry.getThrown()));
    }

    /** Nobody receives this answer. */
    @ServerExceptionMapper
    public Response clientGone(ClientGoneException gone) {
        LOG.debug("A client stopped a download", gone);
        return Response.noContent().build();
    }

    private static boolean isDisconnect(@Nullable Throwable failure) {
        return failure instanceof ClosedChannelException
                || (failure instanceof IOException
                        && PEER_CLOSED
                                .matcher(String.valueOf(failure.getMessage()))
                                .find());
    }
}
