import { when } from "../studio/format";
import { useFact } from "../studio/hooks";
import { api, path } from "../studio/http";
import type { Persona } from "../studio/types";
import { Button } from "../ui/Button";
import { Opener } from "../ui/Dialog";
import type { Field } from "../ui/fields";
import { Form, FormOpener } from "../ui/Form";
import { Delete, Load, Section, Tag } from "../ui/parts";
import { Table } from "../ui/Table";
import { useVoiceAndModelFields } from "./voices";

const PERSON: Field[] = [
  { name: "name", label: "Name", required: true },
  { name: "age_from", label: "Age from", type: "number" },
  { name: "age_to", label: "Age to", type: "number" },
  { name: "background", label: "Background in this show", type: "area" },
  { name: "opening", label: "Opening line", type: "area" },
  { name: "regular", label: "A regular", type: "switch", hint: "Keeps their story, and remembers earlier calls." },
  { name: "story", label: "A regular’s story", type: "area" },
];

export function Cast() {
  const fields = [...PERSON, ...useVoiceAndModelFields()];
  return (
    <>
      <Section title="Theme" about="Backgrounds that are rolled from now on are bent to it.">
        <Form
          fields={[{ name: "theme", label: "This show’s theme" }]}
          values={useFact("ai_settings")}
          save={({ theme = "" }) => api.post("/api/session/theme", { theme })}
        />
      </Section>
      <Section
        title="Personas"
        tools={
          <FormOpener
            text="Add a persona"
            heading="Add a persona"
            fields={fields}
            save={(persona) => api.post("/api/personas", persona)}
          />
        }
      >
        <Load<{ personas: Persona[] }> url="/api/personas">
          {({ personas }) => (
            <Table
              rows={personas}
              id={(persona) => persona.key}
              columns={{
                Name: (persona) => (
                  <>
                    <b>{persona.name}</b> {persona.regular && <Tag>Regular</Tag>}{" "}
                    {persona.been_on && <Tag>Has been on</Tag>}
                    <br />
                    <small>{`${persona.gender}, ${persona.age_from} to ${persona.age_to}, ${persona.voice ?? "voice chosen by the studio"}`}</small>
                  </>
                ),
                Background: (persona) => persona.background,
              }}
              actions={(persona) => {
                const url = path`/api/personas/${persona.key}`;
                return (
                  <>
                    {persona.regular && <EarlierCalls url={`${url}/calls`} />}
                    <Button run={() => api.post(`${url}/roll`)}>Roll again</Button>
                    <FormOpener
                      partial
                      text="Edit"
                      heading={persona.name}
                      fields={fields}
                      values={persona}
                      save={(change) => api.patch(url, change)}
                    />
                    <Delete url={url} />
                  </>
                );
              }}
              empty="There is no persona. Add one."
            />
          )}
        </Load>
      </Section>
    </>
  );
}

function EarlierCalls({ url }: { url: string }) {
  return (
    <Opener text="Calls" heading="What they remember">
      {() => (
        <Load<{ calls: { summary: string; ended_at: string }[] }> url={url}>
          {({ calls }) => (
            <Table
              rows={calls}
              id={(call) => call.ended_at}
              columns={{ When: (call) => when(call.ended_at), Summary: (call) => call.summary }}
              empty="They have not been on yet."
            />
          )}
        </Load>
      )}
    </Opener>
  );
}
