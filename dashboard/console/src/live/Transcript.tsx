import { useMemo, useState } from "react";
import { secondsBetween, speakerOf } from "../studio/format";
import { useFact, useResource, useStudioEvent } from "../studio/hooks";
import { path } from "../studio/http";
import type { Show, Turn } from "../studio/types";
import { Private } from "../ui/parts";
import { TurnWords } from "./TurnWords";
import { mergeTurns, SHOWN, VoiceColours } from "./turns";

export function Transcript() {
  const show = useFact("show");
  return (
    <section className="panel grow" aria-label="Transcript">
      <div className="scroll log" role="log" aria-live="off" aria-label="What was said" tabIndex={0}>
        <div>
          {show && <Turns key={show.id} show={show} />}
          <Captions />
        </div>
      </div>
    </section>
  );
}

function Turns({ show }: { show: Show }) {
  const { data, error } = useResource<{ turns: Turn[] }>(path`/api/transcript?last=${SHOWN}`);
  const [heard, setHeard] = useState<Turn[]>([]);
  const [colours] = useState(() => new VoiceColours());

  useStudioEvent("turn_ended", ({ turn }) => {
    if (turn.show_id !== show.id) return;
    const [start, end] = [secondsBetween(show.started_at, turn.start), secondsBetween(show.started_at, turn.end)];
    setHeard((earlier) => [...earlier.slice(-SHOWN), { ...turn, start, end }]);
  });
  // Words that were erased or dumped must leave the screen too.
  useStudioEvent("changed", (change) => change.path === "/api/transcript" && setHeard([]));

  const turns = useMemo(() => mergeTurns(data?.turns ?? [], heard), [data, heard]);
  if (turns.length === 0) return <p className="empty">{error ?? "What is said on air appears here."}</p>;
  return turns.map((turn) => (
    <p key={turn.id} className="turn">
      <b className={`cut ${colours.of(turn.role)}`}>{speakerOf(turn)}</b>
      <TurnWords turn={turn} />
    </p>
  ));
}

/** Provisional words of those who are still speaking. */
function Captions() {
  const faders = useFact("mixer")?.legs ?? [];
  const [captions, setCaptions] = useState<ReadonlyMap<string, string>>(new Map());
  const set = (leg: string, text: string) =>
    setCaptions((shown) => new Map([...new Map(shown).set(leg, text)].filter(([, said]) => said)));
  useStudioEvent("caption", ({ leg, text }) => set(leg, text));
  useStudioEvent("turn_ended", ({ turn }) => set(turn.leg, ""));
  useStudioEvent("snapshot", () => setCaptions(new Map()));
  return faders
    .filter(({ leg }) => captions.has(leg))
    .map(({ leg, name }) => (
      <p key={leg} className="turn provisional">
        <b className="cut quiet">{name}</b>
        <span>
          <Private text={captions.get(leg)} />…
        </span>
      </p>
    ));
}
