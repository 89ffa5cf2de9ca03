import { Subpages } from "../shell/route";
import { Access } from "./Access";
import { Audio } from "./Audio";
import { Broadcast } from "./Broadcast";
import { Carriers } from "./Carriers";
import { Cast } from "./Cast";
import { Costs } from "./Costs";
import { Library } from "./Library";
import { CallInPage, LineRules, PhoneHosts } from "./LineRules";
import { Providers } from "./Providers";
import { Speech } from "./Speech";

const PAGES = {
  Lines: LineRules,
  "Ways in": () => (
    <>
      <Carriers />
      <CallInPage />
      <PhoneHosts />
    </>
  ),
  Audio,
  Sounds: Library,
  "Delay and stream": Broadcast,
  Personas: Cast,
  Providers: () => (
    <>
      <Providers job="llm" title="Language model" />
      <Providers job="stt" title="Transcription" />
      <Providers job="tts" title="Speech" />
    </>
  ),
  "Voices and words": Speech,
  Costs,
  Access,
};

export function SettingsPage() {
  return <Subpages pages={PAGES} />;
}
