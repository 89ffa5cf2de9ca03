import { useFact, useResource, useRole, useStates } from "../studio/hooks";
import { api, path } from "../studio/http";
import type { Persona } from "../studio/types";
import { Button } from "../ui/Button";
import { Remaining } from "../ui/parts";

export function Personas() {
  const host = useRole() === "host";
  const { data, error } = useResource<{ personas: Persona[] }>("/api/personas");
  const on = new Set(useStates("persona_leg").map((leg) => leg.persona_key));

  return (
    <section className="panel grow personas" aria-label="Personas">
      <header>
        <h2>Personas</h2>
        {host && <a href="#/settings/personas">Backgrounds</a>}
      </header>
      <div className="pad cast scroll" tabIndex={host ? undefined : 0}>
        {data?.personas.map(({ key, name, gender, age_from, age_to, voice, been_on, background }, index) => (
          <Button
            key={key}
            hotkey={host && index < 10 ? `Shift+${(index + 1) % 10}` : undefined}
            disabled={!host}
            pressed={on.has(key)}
            title={`${gender}, ${age_from} to ${age_to}${voice ? `, ${voice}` : ""}. ${background}`}
            run={() => on.has(key) || api.post(path`/api/call/${key}`)}
          >
            <span className="cut">
              {been_on && (
                <span role="img" aria-label="Has been on:">
                  ✓{" "}
                </span>
              )}
              {name} <span className="age">{`${gender.charAt(0).toUpperCase()} ${age_from}–${age_to}`}</span>
            </span>
          </Button>
        ))}
        {!data && <p className="empty wide">{error ?? "Loading…"}</p>}
      </div>
      {host && <TurnTaking />}
    </section>
  );
}

function TurnTaking() {
  const settings = useFact("ai_settings");
  const followUp = useFact("follow_up");
  const auto = settings?.mode === "auto";
  const following = settings?.auto_followup ?? false;
  return (
    <>
      {settings && !settings.model && (
        <small>
          No language model, so personas say only their opening and what you type.{" "}
          <a href="#/settings/providers">Add one</a>.
        </small>
      )}
      {followUp && (
        <p className="notice">
          {followUp.name ?? "A persona"} rings about {followUp.based_on} in <Remaining until={followUp.due_at} />
        </p>
      )}
      <div className="pad turns">
        <Button
          bare
          hotkey="O"
          pressed={auto}
          title="Personas answer and join in by themselves (O)"
          run={() => api.post("/api/session/ai-mode", { mode: auto ? "manual" : "auto" })}
        >
          Auto turns
        </Button>
        <Button hotkey="F" run={() => api.post(`/api/followup/${followUp ? "cancel" : "generate"}`)}>
          {followUp ? "Call off" : "Follow-up"}
        </Button>
        <Button
          bare
          hotkey="Shift+F"
          label="Automatic follow-ups"
          title="A follow-up after each call (Shift+F)"
          pressed={following}
          run={() => api.post("/api/session/auto-followup", { enabled: !following })}
        >
          Automatic
        </Button>
      </div>
    </>
  );
}
