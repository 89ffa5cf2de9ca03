import { clock } from "../studio/format";
import { api, path } from "../studio/http";
import type { Media, Sound } from "../studio/types";
import { Options } from "../ui/Form";
import { Delete, Load, Section, Upload } from "../ui/parts";
import { Table } from "../ui/Table";
import { toastFailure } from "../ui/toasts";

const FORMATS = ".mp3,.wav,.flac,.m4a,.ogg,.opus,audio/*";
const DIGITS = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "0"];

export function Library() {
  return (
    <Load<Media> url="/api/media">
      {(media) => (
        <>
          {media.refused.map(({ name, reason }) => (
            <p key={name} className="notice warning">
              {name} was refused: {reason}
            </p>
          ))}
          <Sounds kind="music" title="Music" sounds={media.music} />
          <Sounds kind="effects" title="Effects" sounds={media.effects} />
          <p className="about">
            MP3, WAV, FLAC, M4A or Ogg. You can also drop files in <code>{media.folder}</code>.
          </p>
        </>
      )}
    </Load>
  );
}

function Sounds({ kind, title, sounds }: { kind: string; title: string; sounds: Sound[] }) {
  const urlOf = (name: string) => path`/api/media/${kind}/${name}`;
  const hotkey = (sound: Sound) => (
    <select
      aria-label={`Key for ${sound.name}`}
      value={sound.hotkey ?? ""}
      onChange={({ target }) =>
        void api.post(`${urlOf(sound.name)}/hotkey`, { hotkey: target.value }).catch(toastFailure)
      }
    >
      <Options of={[["", "None"], ...DIGITS]} />
    </select>
  );
  return (
    <Section
      title={title}
      tools={<Upload text="Upload" accept={FORMATS} send={(file) => api.put(urlOf(file.name), file)} />}
    >
      <Table
        rows={sounds}
        id={(sound) => sound.name}
        columns={{
          Name: (sound) => sound.name,
          Length: (sound) => clock(Math.ceil(sound.seconds)),
          ...(kind === "effects" && { Key: hotkey }),
        }}
        actions={(sound) => (sound.built_in ? <small>Built in</small> : <Delete url={urlOf(sound.name)} />)}
        empty="Nothing here yet. Upload a file."
      />
    </Section>
  );
}
