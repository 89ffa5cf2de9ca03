import { useState } from "react";
import type { CarrierList } from "../settings/Carriers";
import { dollars, when, words } from "../studio/format";
import { useResource, useStates, useStudioEvent } from "../studio/hooks";
import { api, path } from "../studio/http";
import { Button } from "../ui/Button";
import { Opener } from "../ui/Dialog";
import type { Field } from "../ui/fields";
import { FormOpener } from "../ui/Form";
import { Load, Private, Prompt, Secret, Section, Tag } from "../ui/parts";
import { Table } from "../ui/Table";

interface Call {
  call_sid?: string;
  outcome?: string;
  summary?: string;
  transcript?: { role: string; text: string }[];
}

interface AgentCall extends Call {
  call_sid: string;
  agent_name: string;
  direction: string;
  caller: string;
  started_at: string;
  ended_at?: string;
  cost: number;
}

interface Job extends Call {
  id: string;
  status: string;
  task: string;
  created_at: string;
  reason?: string;
}

const OVER = new Set(["completed", "failed", "cancelled"]);
/** The agent stores a turn on the same event that tells the console of it. */
const STORED_WITHIN_MS = 400;

export function AgentCalls() {
  return (
    <Section title="Calls with agents">
      <Load<{ calls: AgentCall[] }> url="/api/agent-calls">
        {({ calls }) => (
          <Table
            rows={calls}
            id={(call) => call.call_sid}
            columns={{
              When: (call) => when(call.started_at),
              Agent: (call) => call.agent_name,
              With: (call) => <Private text={call.caller} />,
              Outcome: (call) => (call.ended_at ? words(call.outcome ?? "") : <Tag look="good">Live</Tag>),
              Summary: (call) => <Private text={call.summary} />,
              Cost: (call) => dollars(call.cost),
            }}
            actions={(call) => <Watch url={path`/api/agent-calls/${call.call_sid}`} live={!call.ended_at} />}
            empty="No agent has had a call yet. Let one answer the number, or try it in the browser."
          />
        )}
      </Load>
    </Section>
  );
}

export function Outbound() {
  const agents = useStates("agent_listed");
  const numbers = useResource<CarrierList>("/api/carriers").data?.carriers.flatMap((carrier) => carrier.numbers) ?? [];
  const [code, setCode] = useState<string>();
  const fields: Field[] = [
    { name: "to", label: "Number to call", required: true },
    { name: "agent_id", label: "Agent", type: "select", options: agents.map(({ id, name }) => [id, name] as const) },
    { name: "from", label: "Call from", type: "select", options: [["", "The cheapest number"], ...numbers] },
    { name: "task", label: "Task", type: "area", required: true },
    { name: "context", label: "What it should know", type: "area" },
    { name: "voicemail_message", label: "Message for an answering machine", type: "area" },
    {
      name: "verify",
      label: "Check who answers",
      type: "switch",
      hint: "They must key in a code that you pass on to them.",
    },
  ];
  const place = async (job: object) => setCode((await api.post<{ code?: string }>("/api/outbound", job)).code);
  return (
    <Section
      title="Outbound calls"
      about="The agent says that it is an AI, and for whom it calls."
      tools={
        <FormOpener
          text="Send an agent"
          heading="Send an agent"
          action="Call"
          disabled={agents.length === 0}
          fields={fields}
          save={place}
        />
      }
    >
      <Load<{ calls: Job[] }> url="/api/outbound">
        {({ calls }) => (
          <Table
            rows={calls}
            id={(job) => job.id}
            columns={{
              When: (job) => when(job.created_at),
              Task: (job) => <Private text={job.task} />,
              Status: (job) => <Tag look={job.status === "failed" ? "fault" : ""}>{words(job.status)}</Tag>,
              Result: (job) => <Private text={job.summary ?? job.reason ?? words(job.outcome ?? "")} />,
            }}
            actions={(job) => <Watch url={path`/api/outbound/${job.id}`} live={!OVER.has(job.status)} />}
            empty={
              agents.length === 0
                ? "Make an agent first, under Agents."
                : "No call has been placed. Choose “Send an agent”."
            }
          />
        )}
      </Load>
      {code && <Secret title="Code to pass on" value={code} onClose={() => setCode(undefined)} />}
    </Section>
  );
}

function Watch({ url, live }: { url: string; live: boolean }) {
  return (
    <Opener text={live ? "Watch" : "Open"} heading={live ? "Live call" : "Call"}>
      {() => <Conversation url={url} live={live} />}
    </Opener>
  );
}

function Conversation({ url, live }: { url: string; live: boolean }) {
  const { data: call, error, reload } = useResource<Call>(url);
  useStudioEvent("turn_ended", ({ turn }) => {
    if (turn.leg === call?.call_sid) setTimeout(reload, STORED_WITHIN_MS);
  });
  if (!call) return <p className="empty">{error ?? "Loading…"}</p>;
  return (
    <>
      {call.summary && (
        <p>
          <Private text={call.summary} />
        </p>
      )}
      <div className="scroll log" role="log" aria-label="Transcript" tabIndex={0}>
        <div>
          {call.transcript?.map(({ role, text }, index) => (
            <p key={index} className={role === "tool" ? "turn provisional" : "turn"}>
              <b className={role === "caller" ? "voice-0" : "voice-ai"}>{words(role)}</b>
              <span>
                <Private text={text} />
              </span>
            </p>
          ))}
          {!call.transcript?.length && <p className="empty">Nothing has been said.</p>}
        </div>
      </div>
      {live ? (
        <Prompt
          label="Steer the agent with an instruction"
          send={(instruction) => api.post(`${url}/steer`, { instruction })}
        >
          <button>Steer</button>
          <Button look="danger" confirm="End it?" run={() => api.post(`${url}/end`)}>
            End call
          </Button>
        </Prompt>
      ) : (
        call.call_sid && <audio controls preload="none" src={path`/api/calls/${call.call_sid}/recording`} />
      )}
    </>
  );
}
