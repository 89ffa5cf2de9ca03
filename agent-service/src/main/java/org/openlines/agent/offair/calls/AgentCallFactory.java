package org.openlines.agent.offair.calls;

import java.util.List;
import java.util.Optional;
import org.openlines.agent.common.conversation.Conversation;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.agent.offair.outbound.AgentDialler;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.offair.questions.OwnerQuestions;
import org.openlines.agent.offair.records.AgentCallRecord;
import org.openlines.agent.offair.records.AgentCallStore;
import org.openlines.agent.offair.records.AgentCallSummariser;
import org.openlines.agent.offair.sessions.OffAirSession;
import org.openlines.agent.offair.transfers.WarmTransfers;
import org.openlines.contracts.Line;
import org.openlines.messaging.Publisher;

/** Builds an {@link AgentCall}, giving each of its parts the collaborators that it uses. */
public final class AgentCallFactory {
    private final LanguageModel model;
    private final AiLineControl lines;
    private final AgentCallStore callStore;
    private final AgentDialler dialler;
    private final OwnerQuestions questions;
    private final WarmTransfers transfers;
    private final ConversationLoop loop;
    private final Publisher publisher;
    private final AgentCallSummariser summariser;

    /** @param model reads menu choices and writes summaries, whichever model or backend an agent replies with */
    public AgentCallFactory(
            LanguageModel model,
            AiLineControl lines,
            AgentCallStore callStore,
            AgentDialler dialler,
            OwnerQuestions questions,
            WarmTransfers transfers,
            ConversationLoop loop,
            Publisher publisher) {
        this.model = model;
        this.lines = lines;
        this.callStore = callStore;
        this.dialler = dialler;
        this.questions = questions;
        this.transfers = transfers;
        this.loop = loop;
        this.publisher = publisher;
        summariser = new AgentCallSummariser(model, callStore, loop);
    }

    /** @param interrupted the call's record, if it began before a restart */
    public OffAirSession create(
            PhoneAgent agent, LanguageModel replyModel, Line line, Optional<AgentCallRecord> interrupted) {
        var conversation = new Conversation(loop, publisher::publish);
        var outcome = new AgentCallOutcomeTracker();
        var leg = new AgentLeg(agent, line, dialler.of(line), conversation, outcome);
        AgentCallRecord start = interrupted.orElseGet(() -> freshRecord(agent, line));
        var history = new AgentCallHistory(leg, start, callStore, summariser, publisher);
        var ending = new AgentCallEnding(leg, outcome, lines, dialler);
        var limits = new AgentCallLimits(leg, ending, loop);
        var transfer = new AgentCallTransfer(leg, transfers, lines);
        var toolbox = new AgentToolbox(leg, outcome, transfer, questions, callStore, publisher, loop);
        var talk = new FreeTalkPhase(
                leg,
                history,
                new AgentReplyWriter(leg, history, replyModel),
                new AgentToolRunner(leg, history, toolbox, loop),
                limits,
                ending,
                loop);
        var call = new AgentCall(leg, history, limits, transfer, ending, talk, firstPhase(leg, talk, transfer, ending));
        conversation.attach(call);
        return call;
    }

    private AgentCallPhase firstPhase(
            AgentLeg leg, FreeTalkPhase talk, AgentCallTransfer transfer, AgentCallEnding ending) {
        Optional<String> code = leg.job().map(OutboundAgentCall::code);
        if (code.isPresent()) {
            return new CodeCheckPhase(leg, code.get(), talk, ending);
        }
        boolean hasTask = leg.job().filter(job -> !job.task().isEmpty()).isPresent();
        return leg.agent().menu().isEmpty() || hasTask ? talk : new MenuPhase(leg, model, talk, transfer, ending);
    }

    private AgentCallRecord freshRecord(PhoneAgent agent, Line line) {
        return new AgentCallRecord(
                line.callSid(),
                agent.id(),
                agent.name(),
                line.direction(),
                line.card().name(),
                loop.instant(),
                null,
                null,
                null,
                List.of(),
                List.of(),
                false);
    }
}
