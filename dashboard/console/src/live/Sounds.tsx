import { remembered, useCell } from "../studio/cell";
import { useFact, useResource } from "../studio/hooks";
import { api, path } from "../studio/http";
import type { Media } from "../studio/types";
import { Button } from "../ui/Button";
import { Options } from "../ui/Form";
import { Level } from "./Fader";

const track = remembered("music-track", "");
const loop = remembered("music-loop", true);

const title = (file: string) => file.replace(/\.(mp3|wav|flac|m4a|ogg|opus)$/i, "");

export function Sounds() {
  const { data: media, error } = useResource<Media>("/api/media");
  const playing = useFact("playing");
  const faders = useFact("mixer")?.legs ?? [];
  const picked = useCell(track);
  const looping = useCell(loop);
  const names = media?.music.map(({ name }) => name) ?? [];
  const name = names.includes(picked) ? picked : (names[0] ?? "");
  const on = playing?.music?.name === name;
  const level = (leg: string) => <Level leg={leg} fader={faders.find((fader) => fader.leg === leg)} />;

  return (
    <section className="panel sounds" aria-label="Music and effects">
      <header>
        <h2 className="cut">{playing?.music ? `♪ ${title(playing.music.name)}` : "Music"}</h2>
        {level("music")}
      </header>
      <div className="prompt">
        <select className="grow" aria-label="Music" value={name} onChange={({ target }) => track.set(target.value)}>
          <Options of={names.map((each) => [each, title(each)] as const)} />
        </select>
        <Button pressed={looping} run={() => loop.set(!looping)}>
          Loop
        </Button>
        <Button
          hotkey="U"
          disabled={!name}
          run={() =>
            api.post(on ? "/api/media/music/stop" : path`/api/media/music/${name}/play?loop=${String(looping)}`)
          }
        >
          {on ? "Stop" : playing?.music ? "Fade to" : "Play"}
        </Button>
      </div>
      <header>
        <h2>Effects</h2>
        <Button bare look="plain" hotkey="Shift+U" run={() => api.post("/api/media/effects/stop")}>
          Stop
        </Button>
        {level("effects")}
      </header>
      <div className="pad board scroll">
        {media?.effects
          .toSorted((a, b) => (a.hotkey ?? "z").localeCompare(b.hotkey ?? "z"))
          .map(({ name: effect, hotkey }) => (
            <Button
              key={effect}
              hotkey={hotkey}
              pressed={playing?.effects.includes(effect) ?? false}
              run={() => api.post(path`/api/media/effects/${effect}/play`)}
            >
              <span className="cut">{title(effect)}</span>
            </Button>
          ))}
        {!media && <p className="quiet wide">{error ?? "Loading…"}</p>}
      </div>
    </section>
  );
}
