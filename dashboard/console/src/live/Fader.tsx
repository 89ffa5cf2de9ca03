import { type ReactNode, useRef, useState } from "react";
import { useRole } from "../studio/hooks";
import { api, path } from "../studio/http";
import type { Fader } from "../studio/types";
import { Button } from "../ui/Button";
import type { Field } from "../ui/fields";
import { FormOpener } from "../ui/Form";
import { toastFailure } from "../ui/toasts";
import { Meter } from "./Meter";

const PROCESSING: Field[] = [
  { name: "high_pass", label: "High-pass", type: "switch", hint: "Takes out rumble." },
  { name: "gate", label: "Gate", type: "switch", hint: "Quiets the line between words." },
  { name: "auto_gain", label: "Automatic gain", type: "switch", hint: "Evens out loud and quiet callers." },
];
const HANDS_OFF_MS = 600;

const urlOf = (fader: Fader) => path`/api/mixer/legs/${fader.leg}`;

export function Level({ leg, fader, children }: { leg: string; fader?: Fader; children?: ReactNode }) {
  const host = useRole() === "host";
  return (
    <div className="level">
      <Meter leg={leg} />
      {host && fader && <Slider fader={fader} />}
      {children}
    </div>
  );
}

/** Follows the hand while it moves, with one request at a time so that an old position never lands last. */
function Slider({ fader }: { fader: Fader }) {
  const [held, setHeld] = useState<number>();
  const moves = useRef<{ unsent?: number; sending?: boolean; letGo?: ReturnType<typeof setTimeout> }>({});

  async function move(decibels: number) {
    const state = moves.current;
    setHeld(decibels);
    clearTimeout(state.letGo);
    state.unsent = decibels;
    if (state.sending) return;
    state.sending = true;
    while (state.unsent !== undefined) {
      const request = api.post(urlOf(fader), { fader_db: state.unsent });
      state.unsent = undefined;
      await request.catch(toastFailure);
    }
    state.sending = false;
    state.letGo = setTimeout(() => setHeld(undefined), HANDS_OFF_MS);
  }

  const value = held ?? fader.fader_db;
  return (
    <input
      type="range"
      min={-60}
      max={12}
      value={value}
      aria-label={`Fader of ${fader.name}`}
      aria-valuetext={`${value} dB`}
      title={`${value} dB. Double-click for 0.`}
      onChange={({ target }) => void move(target.valueAsNumber)}
      onDoubleClick={() => void move(0)}
    />
  );
}

export function Mute({ fader, hotkey, text = "Mute" }: { fader?: Fader; hotkey?: string; text?: string }) {
  return (
    <Button
      look="warn"
      hotkey={hotkey}
      disabled={!fader}
      pressed={fader?.muted ?? false}
      run={() => fader && api.post(`${urlOf(fader)}/${fader.muted ? "unmute" : "mute"}`)}
    >
      {fader?.muted ? "Muted" : text}
    </Button>
  );
}

export function Processing({ fader }: { fader: Fader }) {
  return (
    <FormOpener
      partial
      look="plain"
      text="Sound…"
      heading={`Sound of ${fader.name}`}
      fields={PROCESSING}
      values={fader}
      save={(change) => api.post(urlOf(fader), change)}
    />
  );
}
