import { useVoiceAndModelFields } from "../settings/voices";
import { words } from "../studio/format";
import { useFact } from "../studio/hooks";
import { api, path } from "../studio/http";
import { Button } from "../ui/Button";
import { Opener } from "../ui/Dialog";
import type { Field } from "../ui/fields";
import { FormOpener } from "../ui/Form";
import { Delete, Load, Private, Section, Tag } from "../ui/parts";
import { RowsEditor } from "../ui/RowsEditor";
import { Table } from "../ui/Table";
import { callFromBrowser } from "./callFromBrowser";

interface Agent {
  id: string;
  name: string;
  first_message?: string;
  address?: string;
  contacts: { name: string; phone: string }[];
  menu: { label: string; phrases: string[]; action: string; contact?: string }[];
}

const WORDS: Field[] = [
  { name: "name", label: "Name", required: true },
  { name: "owner", label: "For whom it speaks" },
  { name: "owner_phone", label: "Text its questions to" },
  { name: "system_prompt", label: "Prompt", type: "area" },
  { name: "first_message", label: "First message", type: "area" },
];

const CONDUCT: Field[] = [
  { name: "idle_prompt", label: "After a silence it says" },
  { name: "idle_seconds", label: "Seconds of silence", type: "number" },
  { name: "max_call_seconds", label: "Longest call, seconds", type: "number" },
  { name: "end_phrases", label: "Phrases that end the call", type: "list", hint: "One a line." },
  { name: "voicemail_message", label: "Message for an answering machine", type: "area" },
  { name: "late_answer", label: "A late answer goes by", type: "select", options: ["text", "callback"] },
  {
    name: "speech",
    label: "Speech is done by",
    type: "select",
    options: [
      ["studio", "The studio"],
      ["relay", "Twilio ConversationRelay"],
      ["gather", "Twilio Gather and Say"],
    ],
  },
  { name: "address", label: "Hosted elsewhere at", hint: "A number or sip: address, which then takes the calls." },
  {
    name: "brain",
    label: "Brain",
    type: "select",
    options: [
      ["model", "A language model"],
      ["ag_ui", "An AG-UI backend"],
    ],
  },
  { name: "backend_url", label: "AG-UI address" },
  { name: "stateful", label: "The backend keeps its own history", type: "switch" },
];

export function Agents() {
  const voice = useVoiceAndModelFields();
  const lines = useFact("line_settings");
  const answering = lines?.mode === "agent" ? lines.agent_id : undefined;
  return (
    <Load<{ agents: Agent[]; tools: { name: string }[] }> url="/api/agents">
      {({ agents, tools }) => {
        const fields: Field[] = [
          ...WORDS,
          { name: "tools", label: "Tools", type: "checks", options: tools.map((tool) => tool.name) },
          ...voice,
          ...CONDUCT,
        ];
        return (
          <Section
            title="Agents"
            about="An agent answers the number between shows, or makes a call for you. It is never on air."
            tools={
              <FormOpener
                text="New agent"
                heading="New agent"
                fields={fields}
                values={{ tools: ["hang_up", "take_message"] }}
                save={(agent) => api.post("/api/agents", agent)}
              />
            }
          >
            <Table
              rows={agents}
              id={(agent) => agent.id}
              columns={{
                Name: (agent) => (
                  <>
                    <b>{agent.name}</b> {agent.id === answering && <Tag look="good">Answers the number</Tag>}
                  </>
                ),
                "First message": (agent) => <Private text={agent.address ?? agent.first_message} />,
              }}
              actions={(agent) => <AgentTools agent={agent} fields={fields} answering={agent.id === answering} />}
              empty="There is no agent yet. Choose “New agent”: a name and a prompt are enough."
            />
          </Section>
        );
      }}
    </Load>
  );
}

function AgentTools({ agent, fields, answering }: { agent: Agent; fields: Field[]; answering: boolean }) {
  const url = path`/api/agents/${agent.id}`;
  return (
    <>
      <Button
        pressed={answering}
        run={() => api.post("/api/lines", answering ? { mode: "show" } : { mode: "agent", agent_id: agent.id })}
      >
        Answer calls
      </Button>
      <Button run={() => callFromBrowser({ name: "Test call", agent_id: agent.id })}>Try in browser</Button>
      <FormOpener
        text="Ring me"
        heading={`A test call from ${agent.name}`}
        action="Ring"
        fields={[{ name: "to", label: "Your number", required: true }]}
        save={(call) => api.post(`${url}/test-call`, call)}
      />
      <Opener text="Menu and transfers" heading={agent.name}>
        {() => <Routes agent={agent} save={(change) => api.patch(url, change)} />}
      </Opener>
      <FormOpener
        partial
        text="Edit"
        heading={agent.name}
        fields={fields}
        values={agent}
        save={(change) => api.patch(url, change)}
      />
      <Delete url={url} />
    </>
  );
}

function Routes({ agent, save }: { agent: Agent; save: (change: object) => Promise<unknown> }) {
  return (
    <>
      <h3>People it may transfer to</h3>
      <RowsEditor
        thing="contact"
        rows={agent.contacts}
        fields={[
          { name: "name", label: "Name", required: true },
          { name: "phone", label: "Number", required: true },
        ]}
        columns={{ Name: (contact) => contact.name, Number: (contact) => <Private text={contact.phone} /> }}
        save={(contacts) => save({ contacts })}
      />
      <h3>Menu by voice</h3>
      <RowsEditor
        thing="choice"
        rows={agent.menu}
        fields={[
          { name: "label", label: "Choice", required: true },
          {
            name: "action",
            label: "Leads to",
            type: "select",
            options: ["talk", "show_queue", "voicemail", "transfer"],
          },
          {
            name: "contact",
            label: "Transfer to",
            type: "select",
            options: [["", "Nobody"], ...agent.contacts.map(({ name }) => [name, name] as const)],
          },
          { name: "phrases", label: "Words that mean it", type: "list", hint: "One a line." },
        ]}
        columns={{
          Key: (choice) => agent.menu.indexOf(choice) + 1,
          Choice: (choice) => choice.label,
          "Leads to": (choice) => `${words(choice.action)} ${choice.contact ?? ""}`,
        }}
        save={(menu) => save({ menu })}
      />
    </>
  );
}
