import { when } from "../studio/format";
import { api, path } from "../studio/http";
import { Delete, Load, Private, Prompt, Section, Tag } from "../ui/parts";
import { Table } from "../ui/Table";

interface Question {
  id: string;
  agent_name: string;
  question: string;
  asked_at: string;
  answer?: string;
  delivered?: string;
}

interface Message {
  id: string;
  agent_name: string;
  caller: string;
  text: string;
  left_at: string;
}

function answerTo({ id, answer, delivered }: Question) {
  const failed = delivered === "failed";
  return (
    <>
      {answer} {delivered && <Tag look={failed ? "fault" : ""}>{failed ? "Not delivered" : `By ${delivered}`}</Tag>}
      {(!answer || failed) && (
        <Prompt label="Your answer" send={(text) => api.post(path`/api/questions/${id}/answer`, { answer: text })} />
      )}
    </>
  );
}

export function Inbox() {
  return (
    <>
      <Section title="Questions" about="The caller waits two minutes. A later answer reaches them by text or callback.">
        <Load<{ questions: Question[] }> url="/api/questions">
          {({ questions }) => (
            <Table
              rows={questions}
              id={(question) => question.id}
              columns={{
                Asked: (question) => when(question.asked_at),
                Agent: (question) => question.agent_name,
                Question: (question) => <Private text={question.question} />,
                Answer: answerTo,
              }}
              empty="No agent has asked anything. Give one the “Ask owner” tool."
            />
          )}
        </Load>
      </Section>
      <Section title="Messages">
        <Load<{ messages: Message[] }> url="/api/agents/messages">
          {({ messages }) => (
            <Table
              rows={messages}
              id={(message) => message.id}
              columns={{
                Left: (message) => when(message.left_at),
                From: (message) => <Private text={message.caller} />,
                Message: (message) => <Private text={message.text} />,
                "Taken by": (message) => message.agent_name,
              }}
              actions={(message) => <Delete url={path`/api/agents/messages/${message.id}`} />}
              empty="Messages that agents take appear here."
            />
          )}
        </Load>
      </Section>
    </>
  );
}
