package org.openlines.transcription.recognition;

import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.openlines.providers.ProviderFailure;
import org.openlines.service.DevReload;
import org.openlines.transcription.whisper.Whisper;
import org.openlines.transcription.whisper.WhisperCancellation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One Whisper for every leg, with one thread that takes the most urgent phrase first. */
public final class LocalWhisper {
    private record Job(long number, PhraseAudio speech, CompletableFuture<RecognitionResult> words, long queuedNs) {}

    private static final Logger LOG = LoggerFactory.getLogger(LocalWhisper.class);

    /** About 20 MB of waiting audio. */
    private static final double MAX_WAITING_SECONDS = 600;

    private final PriorityQueue<Job> jobs = new PriorityQueue<>(
            Comparator.comparing((Job job) -> job.speech().urgency()).thenComparing(Job::number));
    private final Set<String> languages;
    private final BiFunction<Whisper.Request, WhisperCancellation, Whisper.Result> whisper;
    private final Consumer<Duration> liveWait;
    private long submitted;

    /** @param liveWait is given the queueing time of each phrase that is not backlog */
    public LocalWhisper(Whisper whisper, Consumer<Duration> liveWait) {
        this(whisper.languages(), whisper::transcribe, liveWait);
    }

    LocalWhisper(
            Set<String> languages,
            BiFunction<Whisper.Request, WhisperCancellation, Whisper.Result> whisper,
            Consumer<Duration> liveWait) {
        this.languages = languages;
        this.whisper = whisper;
        this.liveWait = liveWait;
        Thread thread = DevReload.interrupts(new Thread(this::work, "whisper"));
        thread.setDaemon(true);
        thread.start();
    }

    public Set<String> languages() {
        return languages;
    }

    /** Whether so much is waiting that old audio had better stay in Kafka for now. */
    public synchronized boolean crowded() {
        return waitingSeconds() > MAX_WAITING_SECONDS / 2;
    }

    public synchronized CompletableFuture<RecognitionResult> transcribe(PhraseAudio speech) {
        if (waitingSeconds() > MAX_WAITING_SECONDS) {
            return CompletableFuture.failedFuture(new ProviderFailure("has ten minutes of speech waiting", null));
        }
        Job job = new Job(submitted++, speech, new CompletableFuture<>(), System.nanoTime());
        jobs.add(job);
        notifyAll();
        return job.words();
    }

    private double waitingSeconds() {
        jobs.removeIf(job -> job.words().isDone());
        return jobs.stream().mapToDouble(job -> job.speech().seconds()).sum();
    }

    private synchronized Job next() throws InterruptedException {
        while (jobs.isEmpty()) {
            wait();
        }
        return jobs.remove();
    }

    private void work() {
        try {
            while (true) {
                Job job = next();
                if (!job.words().isDone()) {
                    run(job);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Job job) {
        PhraseAudio speech = job.speech();
        WhisperCancellation cancellation = new WhisperCancellation();
        FutureCallbacks.onCancel(job.words(), cancellation::cancel);
        long waitedNs = System.nanoTime() - job.queuedNs();
        try {
            Whisper.Result result = whisper.apply(
                    new Whisper.Request(
                            speech.audio(),
                            speech.hints().language(),
                            speech.hints().prompt(),
                            speech.draft()),
                    cancellation);
            job.words().complete(new RecognitionResult(result.text(), result.noSpeech(), result.logProbability()));
            if (speech.urgency() != PhraseAudio.Urgency.LATE) {
                liveWait.accept(Duration.ofNanos(waitedNs));
            }
        } catch (CancellationException e) {
            LOG.trace("The speaker went on", e);
        } catch (RuntimeException e) {
            LOG.error("Whisper failed on a phrase", e);
            job.words().completeExceptionally(new ProviderFailure("failed on a phrase", e));
        }
        LOG.debug(
                "{} ms of speech ({}) waited {} ms and was {} after {} ms",
                (int) (1_000 * speech.seconds()),
                speech.urgency(),
                waitedNs / 1_000_000,
                job.words().isCancelled() ? "given up" : "done",
                (System.nanoTime() - job.queuedNs()) / 1_000_000);
    }
}
