package org.openlines.queue.hold;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.prompts.CallerPrompts;

class HoldAnnouncementsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void callersHearTheirPlaceAndAWaitFromRecentCallsEveryMinute() {
        studio.call("first");
        studio.take("first");
        studio.pass(120);
        studio.hangUp("first");

        studio.call("a", "b");
        studio.pass(71);
        assertThat(studio.told("b"))
                .containsExactly(
                        "You are number 2 in line.",
                        "The wait is about 4 minutes.",
                        "You are number 2 in line.",
                        "The wait is about 4 minutes.");
        studio.take("a");
        assertThat(studio.told("a")).startsWith(CallerPrompts.NEXT).endsWith(CallerPrompts.ON_AIR);
        assertThat(studio.told("b")).endsWith(CallerPrompts.NEXT);
    }
}
