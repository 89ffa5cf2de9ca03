import { type ReactNode, useState } from "react";
import { callFromBrowser } from "../agents/callFromBrowser";
import { checkMicrophone, playTone } from "../audio/checks";
import { BrowserDevices, ChannelTones } from "../settings/Audio";
import type { CarrierList } from "../settings/Carriers";
import type { Provider, Trial } from "../settings/Providers";
import { remembered, useCell } from "../studio/cell";
import { mirror } from "../studio/connection";
import { words } from "../studio/format";
import { useFact } from "../studio/hooks";
import { api, messageOf, path } from "../studio/http";
import { Button } from "../ui/Button";
import { Section } from "../ui/parts";

const CALL_WAIT_MS = 120_000;

/** What each step that has passed found. */
const passed = remembered<Record<string, string>>("first-run", {});

export function SetupPage() {
  const device = useFact("channels")?.device;
  return (
    <div className="page">
      <Step
        title="1. Microphone"
        action="Test: say a few words"
        test={checkMicrophone}
        about="Nothing in this test goes on air."
      >
        <BrowserDevices />
      </Step>
      <Step title="2. Headphones" action="I heard it" test={() => "You heard the tone."}>
        <div>
          <Button run={playTone}>Play a tone</Button>
        </div>
      </Step>
      <Step
        title="3. Device channels"
        action="Test the device"
        test={checkDevice}
        about={
          <>
            {device
              ? `Watch ${device} in your DAW while you play each channel.`
              : "Optional: give a DAW each voice on a channel of its own."}{" "}
            See <a href="#/settings/audio">Settings, Audio</a>.
          </>
        }
      >
        <ChannelTones />
      </Step>
      <Step
        title="4. A practice call"
        action="Call in from a new tab"
        test={practise}
        about={
          <>
            Call your own studio, then take the call on <a href="#/live">Live</a>. For scripted callers, start the
            studio with <code>./openlines demo</code>.
          </>
        }
      />
      <Step
        title="5. A language model"
        action="Test the model"
        test={checkModel}
        about={
          <>
            AI callers need one. An Ollama on this computer is found by itself; for any other, add a key under{" "}
            <a href="#/settings/providers">Settings, Providers</a>.
          </>
        }
      />
      <Step
        title="6. A carrier"
        action="Test the carriers"
        test={checkCarrier}
        about={
          <>
            For a phone number, put your carrier’s keys and OPENLINES_PUBLIC_URL in <code>.env</code>, restart, and run{" "}
            <code>./openlines doctor --fix</code>.
          </>
        }
      />
    </div>
  );
}

interface StepProps {
  title: string;
  about?: ReactNode;
  action: string;
  /** Says what it found, or throws what to do about it. */
  test: () => string | Promise<string>;
  children?: ReactNode;
}

function Step({ title, about, action, test, children }: StepProps) {
  const found = useCell(passed)[title];
  const [fault, setFault] = useState<string>();
  const note = (finding: string) => passed.set({ ...passed.get(), [title]: finding });
  async function run() {
    setFault(undefined);
    note("");
    try {
      note(await test());
    } catch (failure) {
      setFault(messageOf(failure));
    }
  }
  const tools = (
    <>
      <span role="status" className={fault ? "fault" : found ? "good" : "quiet"}>
        {fault ? `✗ ${fault}` : found ? `✓ ${found}` : "Not tested"}
      </span>
      <Button run={run}>{action}</Button>
    </>
  );
  return (
    <Section title={title} about={about} tools={tools}>
      {children}
    </Section>
  );
}

async function checkDevice(): Promise<string> {
  const { device, present, channels } = await api.get<{ device?: string; present: boolean; channels: number }>(
    "/api/device",
  );
  if (!device) return "No device: the show runs in this browser.";
  if (!present) throw new Error(`${device} is not there. Plug it in, or choose another.`);
  return `${device} is open with ${channels} channels.`;
}

async function practise(): Promise<string> {
  const lines = mirror.all("line");
  const before = new Set(lines.get().map((line) => line.call_sid));
  await callFromBrowser({ name: "Practice call" });
  return new Promise((resolve, reject) => {
    const stop = lines.subscribe(() => {
      if (!lines.get().some((line) => line.connected && !before.has(line.call_sid))) return;
      stop();
      resolve("The call came through.");
    });
    setTimeout(() => {
      stop();
      reject(new Error("No call came. Allow the new tab, and press its call button."));
    }, CALL_WAIT_MS);
  });
}

async function checkModel(): Promise<string> {
  const { providers } = await api.get<{ providers: Provider[] }>("/api/providers/llm");
  const first = providers.find((provider) => provider.ready);
  if (!first) throw new Error("There is no model yet.");
  const trial = await api.post<Trial>(path`/api/providers/llm/${first.id}/try`);
  if (!trial.ok) throw new Error(trial.detail);
  return `${first.name} answered in ${trial.millis} ms.`;
}

async function checkCarrier(): Promise<string> {
  const { carriers, public_url } = await api.post<CarrierList>("/api/carriers/check");
  const healthy = carriers.filter((carrier) => carrier.status === "healthy");
  if (healthy.length === 0) throw new Error("No carrier answers. Browser callers work without one.");
  if (!public_url) throw new Error("Set OPENLINES_PUBLIC_URL, so that calls can reach the studio.");
  return `Reached ${healthy.map((carrier) => words(carrier.name)).join(", ")}.`;
}
