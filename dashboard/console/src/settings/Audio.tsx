import { useEffect, useState } from "react";
import { type DeviceChoice, deviceChoice } from "../audio/devices";
import { headset } from "../audio/headset";
import { useCell } from "../studio/cell";
import { useFact } from "../studio/hooks";
import { api } from "../studio/http";
import { Button } from "../ui/Button";
import type { Field, Option } from "../ui/fields";
import { Form } from "../ui/Form";
import { Load, Section, SettingsForm } from "../ui/parts";

interface Device {
  devices: { name: string; outputs: number; inputs: number }[];
  map: object;
}

const MAP: Field[] = [
  { name: "host", label: "Host", type: "number" },
  { name: "ai", label: "AI", type: "number" },
  { name: "callers", label: "Callers", type: "numbers", hint: "Such as 3, 4, 5, 6." },
  { name: "music", label: "Music", type: "number" },
  { name: "effects", label: "Effects", type: "number" },
  { name: "programme", label: "Programme, left and right", type: "numbers" },
  { name: "headphones", label: "Host’s headphones", type: "number" },
];

const DUCKING: Field[] = [
  { name: "caller_duck_db", label: "Callers under the host, dB", type: "number" },
  { name: "music_duck_db", label: "Music under speech, dB", type: "number" },
];

export function Audio() {
  return (
    <>
      <Section title="This browser" about="Used while Audio is on, at the top of the console.">
        <BrowserDevices />
      </Section>
      <Load<Device> url="/api/device">
        {(device, reload) => {
          const having = (side: "inputs" | "outputs"): Option[] => [
            ["", "None"],
            ...device.devices
              .filter((each) => each[side] > 0)
              .map((each) => [each.name, `${each.name} (${each[side]})`] as const),
          ];
          const fields: Field[] = [
            { name: "device", label: "Device for the channels", type: "select", options: having("outputs") },
            { name: "channels", label: "Channels", type: "number" },
            { name: "mic", label: "Host’s microphone", type: "select", options: having("inputs") },
            { name: "headphones", label: "Host’s headphones", type: "select", options: having("outputs") },
          ];
          return (
            <>
              <Section
                title="Sound device"
                about="For a DAW, or to work without the browser’s audio. Without one, the show runs in the browser."
              >
                <Form
                  partial
                  fields={fields}
                  values={device}
                  save={(change) => api.post("/api/device", change).then(reload)}
                />
                <ChannelTones />
              </Section>
              <Section title="Channel map" about="Channels count from 1. What is left blank has no channel of its own.">
                <Form fields={MAP} values={device.map} save={(map) => api.post("/api/device/map", map).then(reload)}>
                  <Button run={() => api.delete("/api/device/map").then(reload)}>Use the default</Button>
                </Form>
              </Section>
            </>
          );
        }}
      </Load>
      <Section title="Ducking">
        <SettingsForm url="/api/mixer" method="post" fields={DUCKING} />
      </Section>
    </>
  );
}

export function BrowserDevices() {
  const choice = useCell(deviceChoice);
  const audio = useCell(headset);
  const [devices, setDevices] = useState<MediaDeviceInfo[]>([]);
  // A browser names its devices only once it has been allowed the microphone.
  useEffect(() => {
    if (isSecureContext) void navigator.mediaDevices.enumerateDevices().then(setDevices);
  }, [audio]);
  const named = (kind: MediaDeviceKind): Option[] => [
    ["", "The computer’s default"],
    ...devices.filter((each) => each.kind === kind && each.label).map((each) => [each.deviceId, each.label] as const),
  ];
  const fields: Field[] = [
    { name: "microphone", label: "Microphone", type: "select", options: named("audioinput") },
    { name: "headphones", label: "Headphones", type: "select", options: named("audiooutput") },
    { name: "speakers", label: "Cancel echo", type: "switch", hint: "Turn it off with headphones: it sounds better." },
  ];
  return (
    <Form
      partial
      fields={fields}
      values={choice}
      save={(change: Partial<DeviceChoice>) => deviceChoice.set({ ...choice, ...change })}
    />
  );
}

export function ChannelTones() {
  const channels = useFact("channels");
  if (!channels?.present) return null;
  return (
    <div className="row" role="group" aria-label="Play a tone on a channel">
      <span className="quiet">Play a tone on channel</span>
      {Array.from({ length: channels.count }, (_, index) => (
        <Button key={index} run={() => api.post(`/api/device/tone/${index + 1}`)}>
          {index + 1}
        </Button>
      ))}
    </div>
  );
}
