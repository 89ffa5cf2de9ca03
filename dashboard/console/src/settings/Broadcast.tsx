import { useFact } from "../studio/hooks";
import { api } from "../studio/http";
import type { Field } from "../ui/fields";
import { Form } from "../ui/Form";
import { Section, SettingsForm } from "../ui/parts";

const DELAY: Field[] = [
  { name: "seconds", label: "Delay, seconds", type: "number", hint: "Up to 20. It builds unnoticed, in the pauses." },
  { name: "dump_seconds", label: "Each Dump removes, seconds", type: "number" },
  { name: "auto_bleep", label: "Bleep listed words", type: "switch", hint: "Needs enough delay for transcription." },
  { name: "words", label: "Words to bleep", type: "list", hint: "One a line. word* matches any ending." },
];

const STREAM: Field[] = [
  { name: "url", label: "Icecast address", hint: "Such as http://host:8000/live.mp3." },
  { name: "user", label: "User" },
  { name: "password", label: "Password", type: "secret", hint: "It is never shown again." },
  { name: "name", label: "Station name" },
  { name: "format", label: "Format", type: "select", options: [["mp3", "MP3"], "opus"] },
  { name: "bitrate", label: "Bit rate, kbit/s", type: "number" },
];

export function Broadcast() {
  const stream = useFact("stream");
  return (
    <>
      <Section title="Profanity delay">
        <SettingsForm url="/api/delay" method="post" fields={DELAY} />
      </Section>
      <Section title="Stream" about="Start and stop it at the top of the console.">
        {stream?.error && <p className="fault">{stream.error}</p>}
        <SettingsForm url="/api/stream" method="post" fields={STREAM} />
      </Section>
      <Section title="Now playing" about={stream?.now_playing}>
        <Form
          fields={[{ name: "text", label: "What listeners’ players show", hint: "Blank for the show’s name." }]}

          save={({ text = "" }) => api.post("/api/stream/now-playing", { text })}
        />
      </Section>
    </>
  );
}
