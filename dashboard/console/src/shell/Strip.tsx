import { headset, startHeadset, stopHeadset } from "../audio/headset";
import { Mute } from "../live/Fader";
import { remembered, useCell } from "../studio/cell";
import { link } from "../studio/connection";
import { useFact, useNow } from "../studio/hooks";
import { api } from "../studio/http";
import type { Me } from "../studio/types";
import { Button } from "../ui/Button";
import { Elapsed } from "../ui/parts";
import { toast } from "../ui/toasts";

const HEADSET = {
  off: "Audio off",
  starting: "Starting…",
  blocked: "Click to hear",
  on: "Audio on",
  reconnecting: "Audio lost",
};
const RECORDING = {
  waiting: "○ Rec ready",
  recording: "● Recording",
  paused: "‖ Rec paused",
  stopped: "⚠ Rec stopped",
};
const STREAM = { off: "Stream off", connecting: "Connecting…", live: "● Streaming", retrying: "⚠ Stream lost" };
const CARRY_SOUND = new Set(["audio-router", "kafka"]);
const SPEAKING = new Set(["host", "caller", "persona", "voicemail"]);

/** What "build the delay" builds to: the target that was last left. */
const usualDelay = remembered("delay-seconds", 8);

/** On every page, so that the lamp is never out of sight and Dump never out of reach. */
export function Strip({ user }: { user: Me }) {
  const show = useFact("show");
  const legs = useFact("mixer")?.legs ?? [];
  const own = legs.find((fader) => fader.leg === user.leg);
  const down = useFact("status")?.services.some(({ name, status }) => status === "down" && CARRY_SOUND.has(name));
  const known = useCell(link) === "up" && !down;
  const lit = legs.some((fader) => fader.on_air && !fader.muted && SPEAKING.has(fader.kind));
  const host = user.role === "host";

  return (
    <div className="strip">
      <div className={lit && known ? "lamp lit" : "lamp"} role="status" aria-label="On-air lamp">
        {!known ? "NO LINK" : lit ? "ON AIR" : "OFF AIR"}
      </div>
      <div className="readout show">
        {" "}
        <small className="cut">{show?.name ?? "No show"}</small>
        <b>{show ? <Elapsed since={show.started_at} /> : "–"}</b>
      </div>
      <WallClock />
      {host && (
        <Button bare hotkey="Shift+E" look="plain" confirm="End it?" run={endShow}>
          End show
        </Button>
      )}
      <span className="grow" />
      {user.leg && (
        <div className="stack">
          <HeadsetSwitch />
          {host && <Mute fader={own} hotkey="M" text="Mute mic" />}
        </div>
      )}
      <Outputs host={host} />
      <Delay host={host} />
    </div>
  );
}

async function endShow() {
  await api.post("/api/session/reset");
  toast("info", "The show has ended and a new one has begun. Its episode is under Shows.");
}

function WallClock() {
  return (
    <div className="readout">
      <small>Time</small>
      <b>{new Date(useNow()).toLocaleTimeString(undefined, { hourCycle: "h23" })}</b>
    </div>
  );
}

function HeadsetSwitch() {
  const state = useCell(headset);
  const toggle = () => (state === "off" ? startHeadset() : state !== "blocked" && stopHeadset());
  return (
    <Button
      hotkey="A"
      look={state === "on" ? "" : "warn"}
      pressed={state !== "off"}
      confirm={state === "on" ? "Turn off?" : undefined}
      title="This browser’s microphone and headphones"
      run={toggle}
    >
      {HEADSET[state]}
    </Button>
  );
}

function Outputs({ host }: { host: boolean }) {
  const recording = useFact("recording")?.status ?? "waiting";
  const stream = useFact("stream")?.status ?? "off";
  const held = recording === "paused" || recording === "stopped";
  return (
    <div className="stack">
      <Button
        hotkey="R"
        look={recording === "recording" ? "danger" : "warn"}
        pressed={held}
        disabled={!host}
        run={() => api.post(`/api/recording/${held ? "resume" : "pause"}`)}
      >
        {RECORDING[recording]}
      </Button>
      <Button
        hotkey="Shift+S"
        look={stream === "live" ? "" : "warn"}
        pressed={stream !== "off"}
        disabled={!host}
        confirm={stream === "off" ? undefined : "Stop it?"}
        run={() => api.post(`/api/stream/${stream === "off" ? "start" : "stop"}`)}
      >
        {STREAM[stream]}
      </Button>
    </div>
  );
}

function Delay({ host }: { host: boolean }) {
  const { seconds = 0, in_hand = 0, safe = false } = useFact("delay") ?? {};
  const toggle = () => {
    if (seconds > 0) usualDelay.set(seconds);
    return api.post("/api/delay", { seconds: seconds > 0 ? 0 : usualDelay.get() });
  };
  async function dump() {
    const { dumped_seconds } = await api.post<{ dumped_seconds: number }>("/api/delay/dump");
    toast("warning", `Dumped ${dumped_seconds.toFixed(1)} s.`);
  }
  const state = seconds === 0 ? (in_hand > 0 ? "running down" : "off") : safe ? "safe" : "building";
  return (
    <>
      <div className={`readout delay ${seconds === 0 ? "" : safe ? "good" : "caution"}`}>
        <small>Delay {state}</small>
        <b>{in_hand} s</b>
      </div>
      {host && (
        <>
          <Button bare hotkey="Shift+L" run={toggle}>
            {seconds > 0 ? "Leave delay" : "Build delay"}
          </Button>
          {/* Never confirmed: by the second press the word would be out. */}
          <Button look={in_hand > 0 ? "dump ready" : "dump"} hotkey="Shift+D" run={dump}>
            DUMP
          </Button>
        </>
      )}
    </>
  );
}
