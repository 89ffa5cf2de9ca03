import { words } from "../studio/format";
import { useFact, useRole, useStates } from "../studio/hooks";
import { api, path } from "../studio/http";
import type { Fader, Line, PersonaLeg } from "../studio/types";
import { Button } from "../ui/Button";
import { Elapsed, Prompt, Tag } from "../ui/parts";
import { Level, Mute, Processing } from "./Fader";
import { act } from "./LineKeys";
import { Facts } from "./Lines";
import { Meter } from "./Meter";
import { lookOf } from "./queue";

interface Props {
  callers: Line[];
  chosen?: Line;
  choose: (callSid: string) => void;
}

/** Beyond this many, each party gets one line, so that all stay in sight. */
const ROOMY = 3;

export function OnAir({ callers, chosen, choose }: Props) {
  const host = useRole() === "host";
  const faders = useFact("mixer")?.legs ?? [];
  const personas = useStates("persona_leg").toSorted((a, b) => Date.parse(a.since) - Date.parse(b.since));
  const faderOf = (leg: string) => faders.find((fader) => fader.leg === leg);
  const others = faders.filter((fader) => fader.kind === "host" || fader.kind === "voicemail");
  const guests = callers.length + personas.length;

  return (
    <section className={guests > ROOMY ? "panel air crowded" : "panel air"} aria-label="On air">
      <header>
        <h2>On air</h2>
        <small>Programme</small>
        <div className="programme">
          <Meter leg="programme" />
        </div>
      </header>
      {host && callers.length > 0 && !faders.some((fader) => fader.kind === "host") && (
        <p className="notice warning">Nobody can hear you. Press A to turn Audio on.</p>
      )}
      <div className="scroll">
        {callers.map((line) => (
          <Caller
            key={line.call_sid}
            line={line}
            fader={faderOf(line.call_sid)}
            chosen={line === chosen}
            latest={line === callers.at(-1)}
            choose={choose}
          />
        ))}
        {personas.map((persona) => (
          <OnAirPersona
            key={persona.persona_key}
            persona={persona}
            fader={faderOf(`persona-${persona.persona_key}`)}
            latest={persona === personas.at(-1)}
          />
        ))}
        {others.map((fader) => (
          <div key={fader.leg} className="leg">
            <span className="line">
              <b className="cut">{fader.name}</b>
              {fader.kind === "voicemail" && <Tag>Voicemail</Tag>}
              {fader.channel && <small>channel {fader.channel}</small>}
              {!fader.on_air && <Tag look="caution">Off air</Tag>}
            </span>
            <Level leg={fader.leg} fader={fader} />
            <span className="row">
              {host ? <Mute fader={fader} /> : fader.muted && <Tag>Muted</Tag>}{" "}
              {host && fader.kind === "voicemail" && (
                <Button look="danger" run={() => api.post("/api/voicemail/stop")}>
                  Stop
                </Button>
              )}
            </span>
          </div>
        ))}
        {guests === 0 && (
          <p className="empty">No caller is on air.{host && " Take one from the lines, or choose a persona."}</p>
        )}
      </div>
    </section>
  );
}

interface CallerProps {
  line: Line;
  fader?: Fader;
  chosen: boolean;
  latest: boolean;
  choose: Props["choose"];
}

function Caller({ line, fader, chosen, latest, choose }: CallerProps) {
  const host = useRole() === "host";
  const device = useFact("channels")?.device;
  return (
    <div className={chosen ? "leg on-air chosen" : "leg on-air"} role="group" aria-label={line.card.name}>
      <button className="plain who" aria-current={chosen} onClick={() => choose(line.call_sid)}>
        <span className="line">
          <span className="name cut">{line.card.name}</span>
          <span className="quiet cut grow">{line.card.place}</span>
          <span className="timer">
            <Elapsed since={line.state_since} />
          </span>
        </span>
        <span className="topic cut">{line.card.topic ?? line.card.pitch}</span>
        <span className="facts">
          <span className="state">{lookOf(line).label}</span>
          {line.channel ? <span>channel {line.channel}</span> : device && <Tag look="caution">No free channel</Tag>}
          <Facts line={line} />
        </span>
      </button>
      <Level leg={line.call_sid} fader={fader}>
        {host && fader && <Processing fader={fader} />}
      </Level>
      <span className="row">
        {host ? <Mute fader={fader} hotkey={chosen ? "Y" : undefined} /> : fader?.muted && <Tag>Muted</Tag>}
        {host && (
          <Button
            look="danger"
            confirm="Sure?"
            hotkey={latest ? "Z" : undefined}
            run={() => act(line, "Hanging up…", path`/api/queue/drop/${line.call_sid}`)}
          >
            Hang up
          </Button>
        )}
      </span>
    </div>
  );
}

/** The keys go to the persona that came on last, as the routes do when they name none. */
function OnAirPersona({ persona, fader, latest }: { persona: PersonaLeg; fader?: Fader; latest: boolean }) {
  const host = useRole() === "host";
  const { persona_key: key, name, muted } = persona;
  const hotkey = (wanted: string) => (latest ? wanted : undefined);
  const post = (action: string) => () => api.post(path`/api/personas/${key}/${action}`);
  // After ">" the persona says the words itself.
  const type = (text: string) =>
    api.post(path`/api/${text.startsWith(">") ? "tts" : "chat"}?key=${key}`, { text: text.replace(/^>/, "") });

  return (
    <div className="leg with-ai" role="group" aria-label={name}>
      <span className="line">
        <span className="name cut">{name}</span>
        <span className="state cut activity">AI · {muted ? "Muted" : words(persona.activity)}</span>
        {fader?.channel && <small className="cut">channel {fader.channel}</small>}
        <span className="timer">
          <Elapsed since={persona.since} />
        </span>
      </span>
      <Level leg={`persona-${key}`} fader={fader} />
      <span className="row">
        {host && (
          <Button look="warn" hotkey={hotkey("Shift+M")} pressed={muted} run={post(muted ? "unmute" : "mute")}>
            {muted ? "Muted" : "Mute"}
          </Button>
        )}
      </span>
      {host && (
        <div className="more">
          <Prompt label="Ask, or > words to say" hotkey={hotkey("/")} send={type}>
            <Button hotkey={hotkey("G")} run={post("speak")}>
              Speak
            </Button>
            <Button hotkey={hotkey("W")} run={post("wrap-up")}>
              Wrap up
            </Button>
            <Button
              look="danger"
              confirm="Sure?"
              hotkey={hotkey("Shift+X")}
              run={() => api.post(path`/api/hangup?key=${key}`)}
            >
              Hang up
            </Button>
          </Prompt>
        </div>
      )}
    </div>
  );
}
