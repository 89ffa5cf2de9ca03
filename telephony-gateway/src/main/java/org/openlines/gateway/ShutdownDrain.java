package org.openlines.gateway;

import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.gateway.admission.SocketCapacity;
import org.openlines.gateway.audiosocket.AudioSocketServer;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.gateway.config.GatewayConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * On SIGTERM the gateway takes no new call. Those who wait are moved at once; those in conversation may finish, and are
 * moved when time runs out. A moved call comes back in its place, through whichever gateway then answers.
 */
@Startup
@Singleton
public class ShutdownDrain {
    private static final Logger LOG = LoggerFactory.getLogger(ShutdownDrain.class);
    private static final long STEP_MS = 100;

    /** For the last closes to be written, and the carriers' requests that follow them to be answered. */
    private static final long LINGER_MS = 500;

    private final GatewaySwitchboard switchboard;
    private final SocketCapacity sockets;
    private final Duration patience;

    ShutdownDrain(GatewaySwitchboard switchboard, SocketCapacity sockets, GatewayConfig config) {
        this.switchboard = switchboard;
        this.sockets = sockets;
        this.patience = Duration.ofSeconds(config.drainSeconds());
    }

    void drain(@Observes ShutdownDelayInitiatedEvent stop) throws InterruptedException {
        sockets.drain();
        if (switchboard.lines().isEmpty()) {
            return;
        }
        LOG.info("Stopping with {} calls", switchboard.lines().size());
        long deadline = System.nanoTime() + patience.toNanos();
        boolean late = false;
        while (!late && !switchboard.lines().isEmpty()) {
            late = System.nanoTime() - deadline >= 0;
            for (Line line : switchboard.lines()) {
                if (late || (line.state() == LineState.HOLDING && canMove(line))) {
                    switchboard.move(line.callSid());
                }
            }
            Thread.sleep(STEP_MS);
        }
        Thread.sleep(LINGER_MS);
    }

    /** A PBX does not reconnect, so its calls cannot be moved. */
    private static boolean canMove(Line line) {
        return !line.carrier().equals(AudioSocketServer.CARRIER);
    }
}
