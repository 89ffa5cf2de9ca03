package org.openlines.system.carriers;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.sound.Sound;
import org.openlines.system.harness.RunOrder;

/** How quickly the burst is answered, and without gaps, is for {@code bench burst} to say. */
@Order(RunOrder.BURST)
class BurstTest extends CarrierTest {
    private static final int CALLS = 300;
    private static final int PLACES = 250;
    private static final Duration PATIENCE = ofSeconds(50);

    @Test
    void of300CallsIn10Seconds250HoldInOrderAnd50AreTurnedAwayPolitely() {
        Call speaker = studio.callOnAir();
        Call listener = studio.callOnAir();
        List.of(speaker, listener)
                .forEach(call -> studio.awaitLine(
                        call.sid(), line -> line.path("greeted").asBoolean()));
        speaker.hum(TONE_A);
        listener.heard().awaitTone(TONE_A);
        List<Integer> streams = List.of(speaker.streams(), listener.streams());

        List<Call> calls = new ArrayList<>();
        // Calls whose webhooks overlap have no order, so each notes who was connected before it dialled.
        Map<Call, List<Call>> connectedBefore = new HashMap<>();
        Set<Call> spokenTo = ConcurrentHashMap.newKeySet();
        long began = System.nanoTime();
        for (int i = 0; i < CALLS; i++) {
            Wait.sleep(ofSeconds(10).multipliedBy(i).dividedBy(CALLS).minusNanos(System.nanoTime() - began));
            List<Call> connected =
                    calls.stream().filter(call -> call.streams() > 0).toList();
            Call call = studio.carrier(List.of(Dialect.values()).get(i % 3)).call(studio.newNumber());
            call.heard().keepOnly(ofSeconds(3));
            noteFirstSound(call, spokenTo);
            connectedBefore.put(call, connected);
            calls.add(call);
        }
        // On a busy machine the gateway asks some to stay on the line, and they come back for their place.
        Wait.until(
                () -> "every call to be connected or refused",
                PATIENCE,
                () -> calls.stream().allMatch(call -> call.streams() > 0 || call.ended()));

        List<String> queue = studio.queue();
        assertThat(calls).filteredOn(call -> call.status().equals("failed")).isEmpty();
        assertThat(calls).allMatch(call -> call.webhooks().get(0).status() == 200);
        assertThat(queue).hasSize(PLACES).doesNotHaveDuplicates();
        Map<String, Integer> places = new HashMap<>();
        queue.forEach(sid -> places.put(sid, places.size()));
        connectedBefore.forEach((call, earlier) -> assertThat(earlier)
                .as("those ahead of %s", call)
                .allMatch(
                        other -> places.getOrDefault(other.sid(), PLACES) <= places.getOrDefault(call.sid(), PLACES)));
        List<Call> silent = new ArrayList<>(calls);
        // Those who were turned away may have been told so by now.
        silent.removeIf(call -> !places.containsKey(call.sid()) && spokenTo.contains(call));
        Wait.until(() -> "a word or music for " + silent, PATIENCE, () -> {
            Wait.sleep(ofMillis(250));
            silent.removeIf(call ->
                    !call.told().isEmpty() || call.heard().last(ofSeconds(1)).loudness() > Sound.AUDIBLE_DB);
            return silent.isEmpty();
        });
        Wait.until(
                "all who hold to be connected",
                () -> calls.stream()
                        .filter(call -> places.containsKey(call.sid()))
                        .allMatch(Call::connected));
        listener.heard().awaitTone(TONE_A);
        assertThat(List.of(speaker.streams(), listener.streams())).isEqualTo(streams);
    }

    private static void noteFirstSound(Call call, Set<Call> spokenTo) {
        call.onReceived(samples -> {
            if (!spokenTo.contains(call) && new Sound(samples, call.rate()).loudness() > Sound.AUDIBLE_DB) {
                spokenTo.add(call);
            }
        });
    }
}
