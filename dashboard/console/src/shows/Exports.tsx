import { useState } from "react";
import { path, send } from "../studio/http";
import { Button } from "../ui/Button";
import { Section } from "../ui/parts";

const ASK_AGAIN_MS = 700;

const FILES = {
  "episode.mp3": "Episode",
  "stems.zip": "Tracks for REAPER or Audacity",
  "notes.md": "Show notes",
  "chapters.json": "Chapters",
  "transcript.vtt": "WebVTT",
  "transcript.srt": "SRT",
  "transcript.json": "Podcasting 2.0",
  "transcript.txt": "Text",
  "calls.csv": "Call log",
};

export function Exports({ showId }: { showId: string }) {
  return (
    <Section title="Export" about="The episode is levelled to -16 LUFS, has chapters, and leaves out what was dumped.">
      <div className="row">
        {Object.entries(FILES).map(([file, text]) => (
          <Export key={file} showId={showId} file={file} text={text} />
        ))}
      </div>
    </Section>
  );
}

/** Waits while the file is made, and then lets the browser download it, so that it never lies in memory. */
export function Export({ showId, file, text }: { showId: string; file: string; text: string }) {
  const [progress, setProgress] = useState<number>();
  const url = path`/api/shows/${showId}/export/${file}`;

  async function download() {
    let response = await send("GET", url);
    while (response.status === 202) {
      setProgress(((await response.json()) as { progress: number }).progress);
      await new Promise((resolve) => setTimeout(resolve, ASK_AGAIN_MS));
      response = await send("GET", url);
    }
    await response.body?.cancel();
    Object.assign(document.createElement("a"), { href: url, download: file }).click();
  }

  return (
    <Button
      look={file === "episode.mp3" ? "primary" : ""}
      title={file}
      run={() => download().finally(() => setProgress(undefined))}
    >
      {text}
      {progress !== undefined && <progress aria-label={`Making ${file}`} value={progress} />}
    </Button>
  );
}
