package org.openlines.agent.offair.calls;

import org.openlines.agent.offair.records.AgentCallStore;

import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.agent.offair.outbound.AgentDialler;
import org.openlines.agent.offair.questions.OwnerQuestions;
import org.openlines.agent.offair.transfers.WarmTransfers;
import org.openlines.messaging.Publisher;

/**
 * What every call with an agent shares.
 *
 * @param model writes summaries, whatever the agent thinks with
 */
public record Office(
        ConversationLoop loop,
        Publisher publisher,
        LanguageModel model,
        AiLineControl lines,
        AgentCallStore archive,
        AgentDialler outbound,
        OwnerQuestions questions,
        WarmTransfers transfers) {}
