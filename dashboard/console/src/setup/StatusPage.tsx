import { useFact, useResource, useRole } from "../studio/hooks";
import type { Status } from "../studio/types";
import { Button } from "../ui/Button";
import { Load, Section } from "../ui/parts";
import { Table } from "../ui/Table";

const LOST_WITHOUT: Record<string, string> = {
  "telephony-gateway": "Calls cannot come in.",
  "call-queue-service": "Calls cannot be taken or moved. Those on air go on.",
  "transcription-service": "Nothing is transcribed, and AI callers cannot hear.",
  "agent-service": "Personas, the screener and agents are silent.",
  "tts-service": "Nothing new can be spoken.",
  "audio-router": "There is no programme, recording or stream.",
  kafka: "No audio passes. Callers stay connected.",
  redis: "The queue stands still. Those on air go on.",
  postgres: "Nothing can be looked up or changed in stored shows.",
};

export function StatusPage() {
  const asked = useResource<Status>("/api/server/status").data;
  const status = useFact("status") ?? asked;
  const host = useRole() === "host";
  return (
    <div className="page">
      <Section
        title="Services"
        about="The launcher restarts a service that stops. If one stays down, run ./openlines doctor and read its log in the data folder."
      >
        <ul className="tiles">
          {status?.services.map(({ name, status: health, pid }) => (
            <li key={name}>
              <b>{name}</b>
              <span className={health === "up" ? "good" : "fault"}>
                {health === "up" ? "✓ Up" : `✗ Down. ${LOST_WITHOUT[name] ?? ""}`}
              </span>
              {pid && <small>process {pid}</small>}
            </li>
          ))}
        </ul>
      </Section>
      {host && <Buffers />}
      <p className="about">
        Everything in the console is also an HTTP call: see the <a href="/api/openapi.json">OpenAPI document</a>.
      </p>
    </div>
  );
}

function Buffers() {
  return (
    <Load<{ buffers: { leg: string; delay_ms: number; underruns: number }[] }> url="/api/mixer/buffers">
      {({ buffers }, reload) => (
        <Section
          title="Audio buffers"
          about="A leg with many gaps has a bad connection."
          tools={<Button run={reload}>Measure again</Button>}
        >
          <Table
            rows={buffers}
            id={(buffer) => buffer.leg}
            columns={{
              Leg: (buffer) => buffer.leg,
              Delay: (buffer) => `${Math.round(buffer.delay_ms)} ms`,
              Gaps: (buffer) => buffer.underruns,
            }}
            empty="Nobody is in the mixer."
          />
        </Section>
      )}
    </Load>
  );
}
