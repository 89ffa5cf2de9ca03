package org.openlines.transcription.recognition;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Pcm;
import org.openlines.contracts.Json;
import org.openlines.providers.ProviderFailure;

/**
 * One connection to Deepgram. Phrases lie end to end on its clock, which counts the samples sent, and results are
 * matched to them by time. Waiters are completed outside the lock, since their callbacks may ask another provider.
 */
final class DeepgramSocket implements WebSocket.Listener {
    private record Waiter(long start, long end, CompletableFuture<RecognitionResult> words) {}

    private static final Duration CONNECT_WAIT = Duration.ofSeconds(3);
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(4);
    private static final int IDLE_KEEP_ALIVES = 30;
    private static final int MAX_MESSAGE_CHARS = 1 << 18;
    private static final int MAX_UNSENT_MESSAGES = 1_000;
    private static final int ROUNDING_SAMPLES = PhraseAudio.RATE / 20;

    /** A {@code Finalize} may get no reply when so little is buffered, which is then the silence of the pause. */
    private static final int UNANSWERED_SAMPLES = PhraseAudio.RATE / 4;

    private static final Duration UNANSWERED_WAIT = Duration.ofMillis(400);

    private final DoubleConsumer secondsUsed;
    private final List<Waiter> waiters = new ArrayList<>();
    private final TreeMap<Long, String> finalsByMiddle = new TreeMap<>();
    private final StringBuilder message = new StringBuilder();
    private final CompletableFuture<WebSocket> opened = new CompletableFuture<>();
    private CompletableFuture<WebSocket> lastSend = opened;
    private int unsent;
    private String interim = "";
    private long phrase = -1;
    private long phraseStart;
    private long sent;
    private long billed;
    private long finalUntil;
    private long overdueUntil;
    private int keepAlives;
    private boolean retired;
    private @Nullable ProviderFailure failure;

    DeepgramSocket(DoubleConsumer secondsUsed) {
        this.secondsUsed = secondsUsed;
    }

    void connect(WebSocket.Builder builder, URI address) {
        FutureCallbacks.onEnd(builder.connectTimeout(CONNECT_WAIT).buildAsync(address, this), (socket, refusal) -> {
            if (refusal == null) {
                opened.complete(socket);
            } else {
                fail(ProviderFailure.of(refusal));
            }
        });
        after(KEEP_ALIVE, this::keepAlive);
    }

    synchronized boolean usable() {
        return failure == null && !retired;
    }

    synchronized boolean isAt(long id) {
        return phrase == id;
    }

    /** Sends what is new of these samples, unless some before them are missing. */
    synchronized void send(long id, int offset, short[] audio) {
        if (id != phrase && offset == 0) {
            phrase = id;
            phraseStart = sent;
            interim = "";
            finalsByMiddle
                    .headMap(waiters.isEmpty() ? sent : waiters.get(0).start())
                    .clear();
        }
        long known = sent - phraseStart - offset;
        if (id == phrase && known >= 0 && known < audio.length && usable()) {
            byte[] bytes = Pcm.toBytes(Arrays.copyOfRange(audio, (int) known, audio.length));
            sent += audio.length - known;
            keepAlives = 0;
            enqueue(socket -> socket.sendBinary(ByteBuffer.wrap(bytes), true));
        }
    }

    synchronized CompletableFuture<RecognitionResult> transcribe(PhraseAudio speech) {
        send(speech.phrase(), 0, speech.audio());
        if (failure != null) {
            return CompletableFuture.failedFuture(failure);
        }
        if (speech.urgency() == PhraseAudio.Urgency.PROVISIONAL && !(textOf(phraseStart, sent) + interim).isBlank()) {
            // A Finalize in mid-word would cost that word.
            return CompletableFuture.completedFuture(RecognitionResult.of(textOf(phraseStart, sent) + " " + interim));
        }
        CompletableFuture<RecognitionResult> words = new CompletableFuture<>();
        waiters.add(new Waiter(phraseStart, sent, words));
        control("Finalize");
        secondsUsed.accept((double) (sent - billed) / PhraseAudio.RATE);
        billed = sent;
        long end = sent;
        after(UNANSWERED_WAIT, () -> expectNoReply(end));
        after(speech.deadline(), () -> {
            if (!words.isDone()) {
                fail(ProviderFailure.stalled());
            }
        });
        return words;
    }

    /** Takes no more audio. Deepgram sends its last results and closes. */
    synchronized void retire() {
        if (usable()) {
            retired = true;
            control("CloseStream");
            after(KEEP_ALIVE.multipliedBy(2), () -> fail(ProviderFailure.stalled()));
        }
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
        try {
            if (message.append(part).length() > MAX_MESSAGE_CHARS) {
                throw new IllegalArgumentException("too long");
            }
            if (last) {
                read(Json.read(message.toString(), JsonNode.class));
                message.setLength(0);
            }
            socket.request(1);
        } catch (IllegalArgumentException e) {
            fail(new ProviderFailure("sent an answer that is no transcript", null));
        }
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
        fail(new ProviderFailure("closed the connection (" + code + ")", null));
        return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable cause) {
        fail(ProviderFailure.of(cause));
    }

    private void read(JsonNode result) {
        String type = result.path("type").asText();
        if (type.equals("Error")) {
            fail(new ProviderFailure("sent an error in place of a transcript", null));
        } else if (type.equals("Results")) {
            long start = Math.round(result.path("start").asDouble() * PhraseAudio.RATE);
            long length = Math.round(result.path("duration").asDouble() * PhraseAudio.RATE);
            String text = result.at("/channel/alternatives/0/transcript").asText();
            note(result.path("is_final").asBoolean(), start, length, text);
            answer(result.path("from_finalize").asBoolean() ? UNANSWERED_SAMPLES : ROUNDING_SAMPLES);
        }
    }

    private synchronized void note(boolean isFinal, long start, long length, String text) {
        if (isFinal) {
            // A time beyond what was sent would have later phrases answered before their words came.
            finalUntil = Math.max(finalUntil, Math.min(sent, start + length));
            interim = "";
            if (!text.isBlank() && start + length / 2 < sent) {
                finalsByMiddle.put(start + length / 2, text);
            }
        } else if (start + length / 2 >= phraseStart) {
            interim = text;
        }
    }

    /** From now on, a final that leaves only the pause answers the phrases up to {@code end}, however late it comes. */
    private void expectNoReply(long end) {
        synchronized (this) {
            overdueUntil = Math.max(overdueUntil, end);
        }
        answer(UNANSWERED_SAMPLES);
    }

    /** Answers those whose audio is final but for {@code slack} samples. */
    private void answer(int slack) {
        Map<CompletableFuture<RecognitionResult>, String> due = new LinkedHashMap<>();
        synchronized (this) {
            while (!waiters.isEmpty()
                    && finalUntil > waiters.get(0).start()
                    && waiters.get(0).end() <= finalUntil + slackOf(waiters.get(0), slack)) {
                Waiter waiter = waiters.remove(0);
                due.put(waiter.words(), textOf(waiter.start(), waiter.end()));
            }
        }
        due.forEach((words, text) -> words.complete(RecognitionResult.of(text)));
    }

    private int slackOf(Waiter waiter, int usual) {
        return waiter.end() <= overdueUntil ? UNANSWERED_SAMPLES : usual;
    }

    private String textOf(long start, long end) {
        return String.join(" ", finalsByMiddle.subMap(start, end).values());
    }

    private void fail(ProviderFailure cause) {
        List<Waiter> left;
        synchronized (this) {
            if (failure != null) {
                return;
            }
            failure = cause;
            left = List.copyOf(waiters);
            waiters.clear();
        }
        FutureCallbacks.onEnd(opened, (socket, never) -> socket.abort());
        left.forEach(waiter -> waiter.words().completeExceptionally(cause));
    }

    private synchronized void keepAlive() {
        if (++keepAlives > IDLE_KEEP_ALIVES) {
            retire();
        } else if (usable()) {
            control("KeepAlive");
            after(KEEP_ALIVE, this::keepAlive);
        }
    }

    private void control(String type) {
        enqueue(socket -> socket.sendText("{\"type\":\"" + type + "\"}", true));
    }

    /** The JDK's socket takes one message at a time. */
    private void enqueue(Function<WebSocket, CompletableFuture<WebSocket>> send) {
        if (++unsent > MAX_UNSENT_MESSAGES) {
            after(Duration.ZERO, () -> fail(ProviderFailure.stalled()));
            return;
        }
        lastSend = lastSend.thenCompose(send);
        FutureCallbacks.onEnd(lastSend, (socket, broken) -> {
            synchronized (this) {
                unsent--;
            }
            if (broken != null) {
                after(Duration.ZERO, () -> fail(ProviderFailure.of(broken)));
            }
        });
    }

    /** The tasks are brief, and run on the JDK's timer thread: on two cores its default would start a thread for each. */
    private static void after(Duration delay, Runnable task) {
        CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                .execute(task);
    }
}
