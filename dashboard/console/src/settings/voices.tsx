import { useResource } from "../studio/hooks";
import { send } from "../studio/http";
import type { Field } from "../ui/fields";
import type { Provider } from "./Providers";

export interface Voice {
  id: string;
  name: string;
  provider: string;
  gender?: string;
}

/** Plays in this browser alone, never on air. */
export async function preview(request: object): Promise<void> {
  const url = URL.createObjectURL(await (await send("POST", "/api/voices/preview", request)).blob());
  const sound = new Audio(url);
  sound.onended = () => URL.revokeObjectURL(url);
  await sound.play();
}

/** What personas and agents share: how they sound, and which model thinks for them. */
export function useVoiceAndModelFields(): Field[] {
  const voices = useResource<{ voices: Voice[] }>("/api/voices").data?.voices ?? [];
  const providers = useResource<{ providers: Provider[] }>("/api/providers/llm").data?.providers ?? [];
  return [
    { name: "gender", label: "Gender", type: "select", options: ["female", "male"] },
    {
      name: "voice",
      label: "Voice",
      type: "select",
      options: [
        ["", "Let the studio choose"],
        ...voices.map(({ id, name, provider }) => [id, `${name} (${provider})`] as const),
      ],
    },
    {
      name: "provider",
      label: "Model provider",
      type: "select",
      options: [["", "First in order"], ...providers.map(({ id, name }) => [id, name] as const)],
    },
    { name: "model", label: "Model", hint: "Blank for the provider’s own." },
    { name: "pronunciations", label: "Pronunciations", type: "area", hint: "One word=spoken a line." },
  ];
}
