package org.openlines.queue.call;

import java.util.List;

/** The first words of a call, which include the notice that it may be recorded. */
public final class CallGreeting {
    private List<String> sentences;
    private boolean heard;
    private int repeats;
    private boolean over;

    CallGreeting(StoredCall stored) {
        sentences = stored.greeting;
        heard = stored.told;
        repeats = stored.tellings;
        over = stored.greeted;
    }

    void writeTo(StoredCall stored) {
        stored.greeting = sentences;
        stored.told = heard;
        stored.tellings = repeats;
        stored.greeted = over;
    }

    public List<String> sentences() {
        return sentences;
    }

    /** What a stream that connects now must speak. */
    public List<String> owed() {
        return heard ? List.of() : sentences;
    }

    /** Changes the words, but not whether they count as heard. */
    public void reword(List<String> words) {
        sentences = words;
    }

    /** A new greeting, which has yet to be heard. */
    public void restart(List<String> words) {
        sentences = words;
        heard = false;
        over = false;
    }

    /** The caller is owed no greeting any more. */
    public void skip() {
        heard = true;
        over = true;
    }

    /** Whether the caller heard it whole. */
    public boolean heard() {
        return heard;
    }

    public void noteHeard() {
        heard = true;
    }

    /** Whether the call has moved on from it. While speech is down, that happens before it is heard. */
    public boolean over() {
        return over;
    }

    public void finish() {
        over = true;
    }

    /** How often the queue has had it spoken, apart from when a stream connects. */
    public int repeats() {
        return repeats;
    }

    /** Returns the new count. */
    public int countRepeat() {
        return ++repeats;
    }
}
