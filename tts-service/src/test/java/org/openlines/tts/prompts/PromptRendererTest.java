package org.openlines.tts.prompts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.contracts.Prompt;
import org.openlines.contracts.Voice;
import org.openlines.service.Problem;
import org.openlines.testing.Limit;
import org.openlines.tts.TtsFixture;

class PromptRendererTest {
    private final TtsFixture fixture = new TtsFixture(Map.of());

    @TempDir
    Path folder;

    @Test
    void aSentenceIsMadeOnceForAllWhoAskAndAcrossRestarts() {
        PromptRenderer prompts = prompts(folder);
        List<CompletableFuture<byte[]>> answers = IntStream.range(0, 100)
                .mapToObj(i -> prompts.speak(
                        new Prompt("Thanks for holding. You are number " + (1 + i % 2) + ".", 8_000, Voice.ANNOUNCER)))
                .toList();

        assertThat(answers)
                .allSatisfy(answer -> assertThat(answer.join()).hasSize(2 * 2 * TtsFixture.LOCAL_SAMPLES / 3));
        assertThat(prompts(folder)
                        .speak(new Prompt("You are number 2.", 8_000, Voice.ANNOUNCER))
                        .join())
                .isNotEmpty();
        assertThat(fixture.localJobs).hasSize(3);
    }

    @Test
    void aFailureIsNotCachedAndABrokenDiskStopsNothing() throws IOException {
        PromptRenderer prompts = prompts(Files.createFile(folder.resolve("no folder")));
        for (int i = 0; i < 2; i++) {
            assertThatThrownBy(() -> prompts.speak(new Prompt("broken", 8_000, Voice.ANNOUNCER))
                            .join())
                    .hasMessageContaining("No provider could speak");
        }

        assertThat(fixture.localJobs).hasSize(2);
        assertThat(prompts.speak(new Prompt("Hello.", 8_000, Voice.ANNOUNCER)).join())
                .isNotEmpty();
    }

    @Test
    void theCacheDropsWhatWasLeastRecentlyUsedAndWhatIsOld() throws IOException {
        PromptDiskCache cache = new PromptDiskCache(folder, 1_000, fixture.clock);
        for (int i = 0; i < 30; i++) {
            fixture.now = fixture.now.plusSeconds(1);
            cache.put("sound " + i, new byte[100]);
            assertThat(cache.get("sound 0")).isPresent();
            assertThat(folder.toFile().list()).hasSizeLessThanOrEqualTo(10);
        }
        assertThat(cache.get("sound 1")).isEmpty();

        fixture.now = fixture.now.plus(PromptDiskCache.KEEP).plusSeconds(1);
        cache.put("new", new byte[100]);

        assertThat(folder.toFile().list()).hasSize(1);
        assertThat(cache.clear()).isOne();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theLongestTextIsNotAtFault() {
        PromptResource resource = new PromptResource(prompts(folder));
        String longest = "a".repeat(Limit.most("Text of an announcement"));

        assertThatThrownBy(() -> resource.speak(new PromptResource.Body(longest, 1, null)))
                .hasMessageStartingWith("rate");
        assertThatThrownBy(() -> resource.speak(new PromptResource.Body(longest + "a", 1, null)))
                .hasMessageStartingWith("text is longer");
    }

    @Test
    void oneSentenceTooManyIsRefusedThoughOneThatWaitsMayBeAskedForAgain() {
        int room = PromptRenderer.THREADS + Limit.most("Sentences of announcements waiting");
        ExecutorService threads = (ExecutorService) PromptRenderer.newThreads();
        PromptRenderer prompts = new PromptRenderer(
                fixture.speaker,
                fixture.normalizer,
                new PromptDiskCache(folder, fixture.clock),
                threads,
                fixture.clock);
        IntFunction<CompletableFuture<byte[]>> ask =
                i -> prompts.speak(new Prompt("slow " + i, 8_000, Voice.ANNOUNCER));
        try {
            assertThat(IntStream.range(0, room).mapToObj(ask).toList()).noneMatch(CompletableFuture::isDone);

            assertThatThrownBy(() -> ask.apply(room).cancel(false))
                    .isInstanceOfSatisfying(
                            Problem.class,
                            refusal -> assertThat(refusal.status()).isEqualTo(503));
            assertThat(ask.apply(room - 1)).isNotDone();
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void aFullCacheKeepsEverythingUntilOneMoreByteComes() {
        int count = 32;
        byte[] sound = new byte[Limit.most("Cache of announcements") / count];
        PromptDiskCache cache = new PromptDiskCache(folder, fixture.clock);
        for (int i = 0; i < count; i++) {
            cache.put("sound " + i, sound);
            fixture.now = fixture.now.plusSeconds(1);
        }
        assertThat(folder.toFile().list()).hasSize(count);
        assertThat(cache.get("sound 0")).isPresent();

        cache.put("more", new byte[1]);

        assertThat(List.of("sound 0", "sound 1", "sound " + (count - 1), "more"))
                .filteredOn(key -> cache.get(key).isEmpty())
                .containsExactly("sound 1");
    }

    private PromptRenderer prompts(Path cache) {
        return new PromptRenderer(
                fixture.speaker,
                fixture.normalizer,
                new PromptDiskCache(cache, 1 << 20, fixture.clock),
                fixture.threads,
                fixture.clock);
    }
}
