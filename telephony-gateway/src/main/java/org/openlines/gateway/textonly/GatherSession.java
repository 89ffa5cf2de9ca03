package org.openlines.gateway.textonly;

import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.SpeechEvent;
import org.openlines.gateway.call.CallHandle;
import org.openlines.gateway.call.CallThread;

/**
 * A call made of webhooks alone: the carrier says what it is given, asks again, and listens when there is nothing to
 * say. Nobody can cut in, so what was said was heard.
 */
public final class GatherSession extends TextSession {
    /**
     * @param words to say; empty to listen
     * @param keys to press first
     * @param closed the call has ended or is to go on by other means
     */
    public record Reply(String words, String keys, boolean closed) {}

    /** Within SignalWire's five seconds for a webhook. */
    private static final long REPLY_WAIT_MS = 4_000;

    /** Long enough for the hang-up that follows a goodbye, and short enough to miss no answer. */
    private static final long FOLLOW_ON_WAIT_MS = 250;

    private static final long SILENT_CARRIER_MS = 90_000;

    private @Nullable CompletableFuture<Reply> webhook;
    private final StringBuilder keys = new StringBuilder();
    private long answerByMs;
    private long lastWebhookMs;
    private boolean closed;

    public GatherSession(CallHandle handle, InstantSource clock, long nowMs) {
        super(handle, clock);
        lastWebhookMs = nowMs;
    }

    /** From any thread: one webhook, with what the caller said and pressed. */
    public CompletableFuture<Reply> next(String words, String digits) {
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        handle().run(() -> {
            long nowMs = CallThread.nowMs();
            answer("");
            webhook = reply;
            lastWebhookMs = nowMs;
            answerByMs = nowMs + (words.isBlank() && digits.isEmpty() ? FOLLOW_ON_WAIT_MS : REPLY_WAIT_MS);
            if (closed) {
                answer("");
                return;
            }
            speechQueue.allHeard();
            digits.chars().forEach(digit -> handle().keyPressed(Character.toString(digit)));
            if (!words.isBlank()) {
                said(words, nowMs);
            }
        });
        return reply;
    }

    @Override
    public void press(String digits) {
        keys.append(digits.replaceAll("[^0-9w#*]", ""));
    }

    @Override
    public void speech(SpeechEvent event, long nowMs) {
        speechQueue.on(event, nowMs);
    }

    @Override
    public void tick(long nowMs) {
        if (webhook != null) {
            StringBuilder words = new StringBuilder();
            speechQueue.take(true, nowMs).forEach(token -> words.append(token.text()));
            if (!words.isEmpty() || !keys.isEmpty() || nowMs >= answerByMs) {
                answer(words.toString().strip());
            }
        } else if (nowMs - lastWebhookMs > SILENT_CARRIER_MS) {
            handle().lost();
        }
        super.tick(nowMs);
    }

    @Override
    public void close(Ending ending, long nowMs) {
        closed = true;
        speechQueue.abandon(nowMs);
        answer("");
    }

    private void answer(String words) {
        if (webhook != null) {
            webhook.complete(new Reply(words, keys.toString(), closed));
            webhook = null;
            keys.setLength(0);
        }
    }
}
