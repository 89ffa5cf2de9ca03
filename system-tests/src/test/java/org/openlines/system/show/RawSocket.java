package org.openlines.system.show;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openlines.simulator.Loop;
import org.openlines.simulator.studio.Api;

/** A WebSocket that sends one message and nothing else. */
record RawSocket(List<String> received, CompletableFuture<Void> end) {
    static RawSocket open(Api api, String path, String message) {
        RawSocket raw = new RawSocket(new CopyOnWriteArrayList<>(), new CompletableFuture<>());
        Loop.await(() -> Loop.SOCKETS
                .connect(api.url().getPort(), api.url().getHost(), path)
                .compose(socket -> socket.textMessageHandler(raw.received::add)
                        .closeHandler(raw.end::complete)
                        .writeTextMessage(message)));
        return raw;
    }

    boolean closed() {
        return end.isDone();
    }
}
