package org.openlines.gateway.outbound;

import java.util.Map;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.openlines.contracts.Line;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.gateway.carrier.CarrierApi;
import org.openlines.gateway.carrier.CarrierFailure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends calls at their carriers, off the call thread. Unlike a create, a hang-up is safe to repeat. */
public final class CarrierHangUps implements GatewaySwitchboard.HangUps {
    private static final Logger LOG = LoggerFactory.getLogger(CarrierHangUps.class);
    private static final int ATTEMPTS = 4;
    private static final int THREADS = 4;
    private static final int MAX_WAITING = 4_000;

    private final Map<String, CarrierApi> apis;
    private final ScheduledThreadPoolExecutor workers = new ScheduledThreadPoolExecutor(THREADS, task -> {
        Thread thread = new Thread(task, "hang-up");
        thread.setDaemon(true);
        return thread;
    });

    public CarrierHangUps(Map<String, CarrierApi> apis) {
        this.apis = apis;
    }

    /**
     * If every attempt fails the call still ends: its stream is closed, and the next webhook is answered with Hangup.
     */
    @Override
    public void hangUp(Line line) {
        CarrierApi api = apis.get(line.carrier());
        if (api != null && workers.getQueue().size() < MAX_WAITING) {
            workers.execute(() -> attempt(api, line.callSid(), 1));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // each attempt logs its own failure
    private void attempt(CarrierApi api, String callSid, int attempt) {
        try {
            api.hangUp(callSid);
        } catch (CarrierFailure e) {
            boolean passing = e.kind() == CarrierFailure.Kind.UNAVAILABLE || e.kind() == CarrierFailure.Kind.UNCERTAIN;
            if (passing && attempt < ATTEMPTS) {
                workers.schedule(() -> attempt(api, callSid, attempt + 1), attempt, TimeUnit.SECONDS);
            } else {
                LOG.warn("The carrier did not hang up call {}: {}", callSid, e.kind());
            }
        } catch (RuntimeException e) {
            LOG.error("Hanging up call {} failed", callSid, e);
        }
    }
}
