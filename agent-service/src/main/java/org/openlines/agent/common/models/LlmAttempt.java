package org.openlines.agent.common.models;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.loop.ResettableTimer;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderFailure;

/** One request to one provider. It moves the callbacks onto the loop, and enforces the timeouts. */
public final class LlmAttempt implements LlmBackend.Listener, Cancellable {
    private static final int CHARACTERS_PER_TOKEN = 4;
    /** No answer takes longer, however steadily it trickles. */
    private static final Duration LONGEST = Duration.ofSeconds(90);

    private final ConversationLoop loop;
    private final LlmBackend.Listener listener;
    private final Duration patience;
    private final ResettableTimer stall;
    private final ResettableTimer overall;
    private Cancellable request = Cancellable.NOTHING;
    private boolean over;
    private int characters;

    /** @param patience the timeout for the first token, and between tokens */
    public LlmAttempt(ConversationLoop loop, Duration patience, LlmBackend.Listener listener) {
        this.loop = loop;
        this.listener = listener;
        this.patience = patience;
        stall = new ResettableTimer(loop);
        overall = new ResettableTimer(loop);
    }

    public LlmAttempt start(LlmBackend backend, Provider provider, LlmRequest ask) {
        try {
            request = backend.stream(provider, ask, this);
        } catch (RuntimeException e) {
            failed(e);
        }
        stall.set(patience, this::stalled);
        overall.set(LONGEST, this::stalled);
        return this;
    }

    /** An estimate of the tokens, for an answer that was cancelled or came without a count. */
    LlmBackend.Usage estimate(LlmRequest ask) {
        int asked = ask.system().length()
                + ask.history().stream()
                        .mapToInt(entry -> entry.text().length())
                        .sum();
        return new LlmBackend.Usage(asked / CHARACTERS_PER_TOKEN, 0, characters / CHARACTERS_PER_TOKEN);
    }

    @Override
    public void text(String more) {
        onLoop(() -> {
            characters += more.length();
            stall.set(patience, this::stalled);
            listener.text(more);
        });
    }

    @Override
    public void done(List<ToolCall> calls, LlmBackend.@Nullable Usage usage) {
        onLoop(() -> {
            // The request is left to end by itself, which keeps its connection for the next one.
            finish();
            listener.done(calls, usage);
        });
    }

    @Override
    public void failed(Throwable cause) {
        onLoop(() -> {
            cancel();
            listener.failed(cause);
        });
    }

    @Override
    public void cancel() {
        if (!over) {
            finish();
            request.cancel();
        }
    }

    private void finish() {
        over = true;
        stall.clear();
        overall.clear();
    }

    private void stalled() {
        failed(ProviderFailure.stalled());
    }

    private void onLoop(Runnable task) {
        loop.execute(() -> {
            if (!over) {
                task.run();
            }
        });
    }
}
