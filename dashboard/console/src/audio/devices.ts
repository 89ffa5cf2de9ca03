import { remembered } from "../studio/cell";
import { RATE } from "./playout";

export interface DeviceChoice {
  microphone: string;
  headphones: string;
  /** The host listens on loudspeakers, so the browser has to cancel their echo. */
  speakers: boolean;
}

export const deviceChoice = remembered<DeviceChoice>("devices", { microphone: "", headphones: "", speakers: true });

const REASONS: Record<string, string> = {
  NotAllowedError: "The browser was refused the microphone. Allow it in the address bar, then try again.",
  NotFoundError: "No microphone was found. Plug one in, then try again.",
  NotReadableError: "Another program is holding the microphone. Close it, then try again.",
};

export async function openMicrophone(): Promise<MediaStream> {
  if (!isSecureContext) throw new Error("Browsers give the microphone only to https:// or localhost. Use one of them.");
  const { microphone, speakers } = deviceChoice.get();
  const audio = { deviceId: microphone, echoCancellation: speakers, noiseSuppression: false, autoGainControl: false };
  return navigator.mediaDevices.getUserMedia({ audio }).catch((failure: unknown) => {
    throw new Error(REASONS[(failure as Error).name] ?? `The microphone did not open: ${String(failure)}`);
  });
}

/** Plays to the chosen headphones, or to the default ones where those are gone or the browser cannot choose. */
export async function openHeadphones(): Promise<AudioContext> {
  const context: AudioContext & { setSinkId?: (id: string) => Promise<void> } = new AudioContext({ sampleRate: RATE });
  const { headphones } = deviceChoice.get();
  if (headphones) await context.setSinkId?.(headphones).catch(() => undefined);
  return context;
}

export function release(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}
