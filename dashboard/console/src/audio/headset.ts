import { Cell, remembered } from "../studio/cell";
import { messageOf } from "../studio/http";
import { toast } from "../ui/toasts";
import { deviceChoice, openHeadphones, openMicrophone, release } from "./devices";
import type { WireState } from "./wire";
import workletUrl from "./worklet?worker&url";

/** `blocked`: the browser wants a click or a key before it lets the page make sound. */
export const headset = new Cell<"off" | "starting" | "blocked" | "on" | "reconnecting">("off");

/** Per tab: a reload brings the audio back, and a second tab does not take it away. */
const wanted = remembered("headset", false, sessionStorage);

let running: AbortController | undefined;

export function stopHeadset(): void {
  running?.abort();
  wanted.set(false);
  headset.set("off");
}

export async function startHeadset(): Promise<void> {
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  headset.set("starting");
  try {
    await run(signal);
    if (!signal.aborted) wanted.set(true);
  } catch (failure) {
    if (signal.aborted) return;
    stopHeadset();
    toast("error", messageOf(failure));
  }
}

export function restoreHeadset(): void {
  if (wanted.get()) void startHeadset();
}

deviceChoice.subscribe(restoreHeadset);

async function run(signal: AbortSignal): Promise<void> {
  const atEnd = (cleanUp: () => unknown) => {
    if (signal.aborted) cleanUp();
    signal.throwIfAborted();
    signal.addEventListener("abort", cleanUp);
  };
  const stream = await openMicrophone();
  atEnd(() => release(stream));
  const context = await openHeadphones();
  atEnd(() => context.close());
  await context.audioWorklet.addModule(workletUrl);
  const worker = new Worker(new URL("./wire.ts", import.meta.url));
  atEnd(() => worker.terminate());

  const node = new AudioWorkletNode(context, "headset", {
    channelCount: 1,
    channelCountMode: "explicit",
    outputChannelCount: [1],
  });
  context.createMediaStreamSource(stream).connect(node).connect(context.destination);
  const { port1, port2 } = new MessageChannel();
  node.port.postMessage("wire", [port1]);
  worker.postMessage("wire", [port2]);

  let wire: "starting" | "on" | "reconnecting" = "starting";
  const show = () => headset.set(wire === "on" && context.state !== "running" ? "blocked" : wire);
  context.addEventListener("statechange", show, { signal });
  worker.onmessage = ({ data }: MessageEvent<WireState>) => {
    if (data === "taken_over") {
      stopHeadset();
      toast("warning", "Another browser has taken over your microphone and headphones.");
    } else {
      wire = data;
      show();
    }
  };
  for (const gesture of ["pointerdown", "keydown"]) addEventListener(gesture, () => void context.resume(), { signal });
  stream.getAudioTracks()[0]?.addEventListener("ended", () => {
    toast("warning", "The microphone was unplugged. Trying the default one.");
    void startHeadset();
  });
}
