import { api, path } from "../studio/http";
import { Button } from "../ui/Button";
import type { Field } from "../ui/fields";
import { Form, FormOpener } from "../ui/Form";
import { Delete, ImportCsv, Load, Section } from "../ui/parts";
import { Table } from "../ui/Table";
import { preview, type Voice } from "./voices";

const PRONUNCIATION: Field[] = [
  { name: "word", label: "Word", required: true },
  { name: "spoken", label: "Spoken as", required: true },
];

export function Speech() {
  return (
    <>
      <Hearing />
      <Section title="Voices" about="A preview plays in this browser, not on air.">
        <Load<{ voices: Voice[] }> url="/api/voices">
          {({ voices }) => (
            <Form
              action="Preview"
              fields={[
                {
                  name: "id",
                  label: "Voice",
                  type: "select",
                  options: voices.map(({ id, name, provider }) => [id, `${name} (${provider})`] as const),
                },
                { name: "text", label: "Words", hint: "Blank for a sample." },
              ]}
              keep
              save={preview}
            />
          )}
        </Load>
      </Section>
      <Pronunciations />
    </>
  );
}

function Hearing() {
  const languageName = new Intl.DisplayNames(["en"], { type: "language" });
  return (
    <Section title="Transcription">
      <Load<{ languages: string[] }> url="/api/transcription">
        {(settings, reload) => (
          <Form
            partial
            values={settings}
            fields={[
              {
                name: "language",
                label: "The show’s language",
                type: "select",
                options: settings.languages.map(
                  (code) => [code, code === "auto" ? "Detect it" : (languageName.of(code) ?? code)] as const,
                ),
              },
              {
                name: "pace",
                label: "A pause ends a turn",
                type: "select",
                options: [
                  ["quick", "Soon"],
                  ["normal", "As usual"],
                  ["patient", "Late"],
                ],
              },
              { name: "names", label: "Names to expect", type: "list", hint: "One a line, spelt as you want them." },
            ]}
            save={(change) => api.patch("/api/transcription", change).then(reload)}
          />
        )}
      </Load>
    </Section>
  );
}

function Pronunciations() {
  const tools = (
    <>
      <ImportCsv url="/api/pronunciations/import" />
      <FormOpener
        text="Add"
        heading="Add a pronunciation"
        fields={PRONUNCIATION}
        save={(entry) => api.post("/api/pronunciations", entry)}
      />
    </>
  );
  return (
    <Section title="Pronunciations" tools={tools}>
      <Load<{ pronunciations: { word: string; spoken: string }[] }> url="/api/pronunciations">
        {({ pronunciations }) => (
          <Table
            rows={pronunciations}
            id={(entry) => entry.word}
            columns={{ Word: (entry) => entry.word, "Spoken as": (entry) => entry.spoken }}
            actions={({ word }) => (
              <>
                <Button run={() => preview({ text: word })}>Hear</Button>
                <Delete text="Remove" url={path`/api/pronunciations?word=${word}`} />
              </>
            )}
            empty="Add a word that the voices get wrong, or import a CSV file with the columns word and spoken."
          />
        )}
      </Load>
    </Section>
  );
}
