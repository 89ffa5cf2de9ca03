package org.openlines.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.gateway.call.CallThread;
import org.openlines.gateway.carrier.CarrierApi;
import org.openlines.gateway.outbound.CarrierHangUps;
import org.openlines.testing.Limit;

@Timeout(60)
class BacklogsTest {
    private static final int HANG_UP_THREADS = 4;

    private final Semaphore begun = new Semaphore(0);
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();

    @Test
    void oneAudioTaskTooManyIsDroppedButNoOtherTask() throws InterruptedException {
        int most = Limit.most("Audio tasks waiting in a gateway");
        List<Integer> done = new ArrayList<>();
        try (CallThread thread = new CallThread()) {
            thread.execute(this::stall);
            begun.acquire();
            for (int i = 1; i <= most + 1; i++) {
                int number = i;
                thread.offer(() -> done.add(number));
            }
            thread.execute(begun::release);
            released.complete(true);
            begun.acquire();
        }

        assertThat(done).hasSize(most).endsWith(most);
    }

    @Test
    void oneHangUpTooManyIsNotAskedOfTheCarrier() throws InterruptedException {
        int most = Limit.most("Hang-ups waiting for a carrier");
        Set<Object> asked = ConcurrentHashMap.newKeySet();
        CarrierApi stalled = (CarrierApi) Proxy.newProxyInstance(
                CarrierApi.class.getClassLoader(), new Class<?>[] {CarrierApi.class}, (api, method, arguments) -> {
                    asked.add(arguments[0]);
                    stall();
                    return null;
                });
        CarrierHangUps hangUps = new CarrierHangUps(Map.of(ended("any").carrier(), stalled));
        for (int i = 0; i < HANG_UP_THREADS; i++) {
            hangUps.hangUp(ended("stalled" + i));
        }
        begun.acquire(HANG_UP_THREADS);
        for (int i = 1; i <= most + 1; i++) {
            hangUps.hangUp(ended("CA" + i));
        }
        released.complete(true);
        begun.acquire(most);
        hangUps.hangUp(ended("later"));
        while (!asked.contains("later")) {
            begun.acquire();
        }

        assertThat(asked).contains("CA" + most).doesNotContain("CA" + (most + 1));
    }

    private void stall() {
        begun.release();
        released.join();
    }

    private static Line ended(String callSid) {
        return Lines.line(callSid, 2, LineState.ENDED, Lines.HOLD, "dropped");
    }
}
