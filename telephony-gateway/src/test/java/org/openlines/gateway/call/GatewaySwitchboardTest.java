package org.openlines.gateway.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.openlines.gateway.Lines.AIR;
import static org.openlines.gateway.Lines.HOLD;
import static org.openlines.gateway.Lines.line;

import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.SpeechEvent;
import org.openlines.gateway.playout.PromptAudioCache;
import org.openlines.messaging.StateView;
import org.openlines.servicetesting.FakePublisher;

class GatewaySwitchboardTest {
    private static final class Socket implements CallerConnection {
        volatile CallSession.Ending ending;

        @Override
        public int rate() {
            return 8_000;
        }

        @Override
        public void play(short[] samples) {}

        @Override
        public void clear() {}

        @Override
        public boolean congested() {
            return false;
        }

        @Override
        public boolean resumesWithInstructions() {
            return true;
        }

        @Override
        public void close(CallSession.Ending why) {
            ending = why;
        }
    }

    private final CallThread thread = new CallThread();
    private final FakePublisher published = new FakePublisher();
    private final List<AudioFrame> heard = new CopyOnWriteArrayList<>();
    private final List<String> hungUp = new CopyOnWriteArrayList<>();
    private final PendingAnnouncements announcements = new PendingAnnouncements(InstantSource.system());
    private final GatewaySwitchboard switchboard = new GatewaySwitchboard(
            thread,
            published,
            heard::addAll,
            new StateView(),
            announcements,
            new PromptAudioCache(
                    prompt -> CompletableFuture.failedFuture(new IllegalStateException()), InstantSource.system()),
            line -> hungUp.add(line.callSid()));

    @AfterEach
    void stop() {
        thread.close();
    }

    @Test
    void nothingThatAWaitingCallerSaysLeavesTheGateway() {
        attach("holding", HOLD, new Socket()).hear(new short[160]);
        attach("aired", AIR, new Socket()).hear(new short[160]);

        await().until(() -> !heard.isEmpty());

        assertThat(heard).extracting(AudioFrame::leg).containsOnly("aired");
    }

    @Test
    void onlyAnEndedLineThatMayStillBeUpAtTheCarrierIsHungUp() {
        List.of("dropped", "redirected", "left").forEach(sid -> attach(sid, HOLD, new Socket()));

        switchboard.on(new CallEvent.CallEnded("left", "completed"));
        switchboard.lineChanged(null, line("left", 2, LineState.ENDED, HOLD, "completed"));
        switchboard.lineChanged(null, line("redirected", 2, LineState.ENDED, HOLD, Line.STREAM_LOST));
        switchboard.lineChanged(null, line("dropped", 2, LineState.ENDED, HOLD, "dropped"));
        settle();

        assertThat(hungUp).containsExactly("dropped");
        assertThat(switchboard.lines()).isEmpty();
    }

    @Test
    void newsOfAnOldStreamLeavesTheNewOneAlone() {
        Socket old = new Socket();
        Socket fresh = new Socket();
        CallLeg first = attach("CA1", HOLD, old);
        attach("CA1", HOLD, fresh);

        first.handle().lost();
        settle();

        assertThat(old.ending).isEqualTo(CallSession.Ending.MOVED);
        assertThat(fresh.ending).isNull();
        assertThat(published.sent()).isEmpty();
    }

    @Test
    void aNoticeThatCannotBeVoicedIsLeftToTheCarrierAndReportedOnceItHasSaidIt() {
        var connected = new Calls.Connected(line("CA1", 1, LineState.HOLDING, HOLD, null), "s", List.of("Notice."));
        Socket first = new Socket();
        switchboard.attach(connected, first, Set.of());
        await().until(() -> first.ending == CallSession.Ending.MOVED);
        assertThat(published.sent()).isEmpty();

        switchboard.attach(connected, new Socket(), Set.of("greeting"));

        await().until(() -> published.sent().contains(new CallEvent.Announced("CA1", "greeting", true)));
    }

    @Test
    void anAnnouncementWaitsForItsCallsStreamAndARepeatIsIgnored() {
        var announce = new CallCommand.Announce("CA1", "beep", List.of(), false, true);
        switchboard.on(announce);
        switchboard.on(announce);
        settle();
        assertThat(announcements.owed("CA1", List.of())).containsExactly(announce);

        attach("CA1", HOLD, new Socket());

        await().until(() -> published.sent().contains(new CallEvent.Announced("CA1", "beep", true)));
        assertThat(announcements.owed("CA1", List.of())).isEmpty();
    }

    @Test
    void anAgentsFirstWordsAreNotLostWhenTheyOvertakeTheConnection() {
        switchboard.lineChanged(
                line("CA1", 0, LineState.RINGING, HOLD, null), line("CA1", 1, LineState.WITH_AGENT, HOLD, null));
        switchboard.synthesized(List.of(new AudioFrame("CA1", 8_000, 0, 0, AudioFrame.LAST, "hello", new short[160])));

        attach("CA1", HOLD, new Socket());

        await().until(() -> published.sent().stream()
                .anyMatch(message -> message instanceof SpeechEvent.SpeechPlayed played && played.whole()));
    }

    private CallLeg attach(String callSid, Line.Path path, Socket socket) {
        Line line = line(callSid, 1, LineState.HOLDING, path, null);
        return switchboard.attach(new Calls.Connected(line, "stream", List.of()), socket, Set.of());
    }

    private void settle() {
        CompletableFuture.runAsync(() -> {}, thread).join();
    }
}
