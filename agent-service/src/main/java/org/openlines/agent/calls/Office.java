package org.openlines.agent.calls;

import org.openlines.agent.conversation.Loop;
import org.openlines.agent.models.Model;
import org.openlines.agent.offair.Lines;
import org.openlines.agent.outbound.Outbound;
import org.openlines.agent.questions.Questions;
import org.openlines.agent.transfers.Transfers;
import org.openlines.messaging.Publisher;

/**
 * What every call with an agent shares.
 *
 * @param model writes summaries, whatever the agent thinks with
 */
public record Office(
        Loop loop,
        Publisher publisher,
        Model model,
        Lines lines,
        Archive archive,
        Outbound outbound,
        Questions questions,
        Transfers transfers) {}
