import { useState } from "react";
import { api, path } from "../studio/http";
import { Button } from "../ui/Button";
import type { Field } from "../ui/fields";
import { FormOpener } from "../ui/Form";
import { Load, Section, Tag } from "../ui/parts";
import { Table } from "../ui/Table";

export interface Provider {
  id: string;
  name: string;
  kind: "vendor" | "server" | "local";
  url?: string;
  model: string;
  has_key: boolean;
  enabled: boolean;
  ready: boolean;
  problem?: string;
}

export interface Trial {
  ok: boolean;
  detail: string;
  millis: number;
}

function fieldsOf(provider: Provider): Field[] {
  return [
    {
      name: "key",
      label: "Key",
      type: "secret",
      hint: provider.has_key ? "One is stored. Type to replace it." : "It is never shown again.",
    },
    { name: "model", label: "Model" },
    ...(provider.kind === "server" ? [{ name: "url", label: "Address", hint: "It ends in /v1." }] : []),
    { name: "enabled", label: "Use this provider", type: "switch" },
  ];
}

function stateOf(provider: Provider) {
  if (provider.problem) return <span className="fault">{provider.problem}</span>;
  if (provider.ready) return <Tag look="good">Ready</Tag>;
  return (
    <span className="quiet">
      {!provider.enabled ? "Off" : provider.kind === "server" ? "Needs an address" : "Needs a key"}
    </span>
  );
}

export function Providers({ job, title }: { job: "llm" | "stt" | "tts"; title: string }) {
  const url = `/api/providers/${job}`;
  const [trial, setTrial] = useState<Trial>();
  return (
    <Section title={title} about="The first that is ready is used, and the next takes over when it fails.">
      <Load<{ providers: Provider[] }> url={url}>
        {({ providers }) => (
          <Table
            rows={providers}
            id={(provider) => provider.id}
            columns={{ Provider: (provider) => provider.name, Model: (provider) => provider.model, State: stateOf }}
            actions={(provider) => {
              const own = url + path`/${provider.id}`;
              const order = [provider, ...providers.filter((other) => other !== provider)].map(({ id }) => id);
              return (
                <>
                  {provider.kind !== "local" && (
                    <>
                      <Button disabled={provider === providers[0]} run={() => api.put(url, { order })}>
                        Put first
                      </Button>
                      <FormOpener
                        partial
                        text="Set up"
                        heading={provider.name}
                        fields={fieldsOf(provider)}
                        values={provider}
                        save={(choice) => api.put(own, choice)}
                      />
                    </>
                  )}
                  <Button disabled={!provider.ready} run={() => api.post<Trial>(`${own}/try`).then(setTrial)}>
                    Try
                  </Button>
                </>
              );
            }}
            empty="There is no provider for this job."
          />
        )}
      </Load>
      {trial && (
        <p role="status" className={trial.ok ? "good" : "fault"}>
          {trial.ok ? `✓ In ${trial.millis} ms:` : "Failed:"} {trial.detail}
        </p>
      )}
    </Section>
  );
}
