import { Component, type ComponentType, type ReactNode, useEffect } from "react";
import { AgentsPage } from "../agents/AgentsPage";
import { restoreHeadset, stopHeadset } from "../audio/headset";
import { LivePage } from "../live/LivePage";
import { PeoplePage } from "../people/PeoplePage";
import { VoicemailPage } from "../people/VoicemailPage";
import { SettingsPage } from "../settings/SettingsPage";
import { SetupPage } from "../setup/SetupPage";
import { StatusPage } from "../setup/StatusPage";
import { ShowsPage } from "../shows/ShowsPage";
import { useCell } from "../studio/cell";
import { connect, link, me } from "../studio/connection";
import { api } from "../studio/http";
import type { Me, Role } from "../studio/types";
import { Button } from "../ui/Button";
import { OpenDialogs, Opener } from "../ui/Dialog";
import { masked } from "../ui/parts";
import { endTyping, KEYS, pressControl } from "./keys";
import { OwnMicrophone } from "./OwnMicrophone";
import { pick, Tabs, useRoute } from "./route";
import { SignIn } from "./SignIn";
import { Strip } from "./Strip";
import { Alerts, Toasts } from "./Warnings";

const EVERYONE = { Live: LivePage, Shows: ShowsPage };
const STAFF = { ...EVERYONE, People: PeoplePage, Voicemail: VoicemailPage };
const PAGES: Record<Role, Record<string, ComponentType>> = {
  viewer: { ...EVERYONE, Status: StatusPage },
  producer: { ...STAFF, Status: StatusPage },
  host: { ...STAFF, Agents: AgentsPage, Settings: SettingsPage, Status: StatusPage, "First run": SetupPage },
};

void connect().then(stopHeadset);
restoreHeadset();

export function App() {
  const user = useCell(me);
  const state = useCell(link);
  if (state === "signed_out") return <SignIn />;
  if (user) return <Console user={user} />;
  return (
    <main className="door">
      <h1>Open Lines</h1>
      <p>{state === "lost" ? "The studio does not answer. Start it with ./openlines." : "Connecting…"}</p>
    </main>
  );
}

function Console({ user }: { user: Me }) {
  const route = useRoute();
  const hidden = useCell(masked);
  const pages = PAGES[user.role];
  const [title, Page] = pick(pages, route[0]);

  useEffect(() => {
    const listening = new AbortController();
    addEventListener("keydown", pressControl, listening);
    addEventListener("pointerdown", endTyping, listening);
    return () => listening.abort();
  }, []);

  return (
    <div className="shell">
      <header>
        <div className="bar">
          <h1>Open Lines</h1>
          <Tabs label="Pages" under="#/" titles={Object.keys(pages)} current={title} />
          <span className="grow" />
          <span className="quiet">{user.id === "owner" ? "" : `${user.name}, ${user.role}`}</span>
          <Button look="plain" bare hotkey="Shift+N" pressed={hidden} run={() => masked.set(!hidden)}>
            Mask numbers
          </Button>
          <Opener look="plain" text="Keys" hotkey="?" heading="Keys">
            {() => <KeyList />}
          </Opener>
          <Button
            look="plain"
            confirm="Sign out?"
            run={() => api.post("/api/users/sign-out").then(() => location.reload())}
          >
            Sign out
          </Button>
        </div>
        <Strip user={user} />
        <OwnMicrophone user={user} /> <Alerts />
      </header>
      <main>
        <Contained key={route.join("/")}>{Page && <Page />}</Contained>
      </main>
      <Contained>
        <OpenDialogs />
      </Contained>{" "}
      <Toasts />
    </div>
  );
}

function KeyList() {
  return (
    <div className="keys">
      {Object.entries(KEYS).map(([group, keys]) => (
        <section key={group}>
          <h3>{group}</h3>
          <ul>
            {Object.entries(keys).map(([key, does]) => (
              <li key={key}>
                <kbd>{key}</kbd> {does}
              </li>
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}

/** A page that breaks must not take the microphone's switch and Dump with it. */
class Contained extends Component<{ children: ReactNode }, { failure?: Error }> {
  override state: { failure?: Error } = {};

  static getDerivedStateFromError(failure: Error) {
    return { failure };
  }

  override render() {
    if (!this.state.failure) return this.props.children;
    return (
      <p role="alert" className="notice error">
        This page broke: {this.state.failure.message}. The show goes on.{" "}
        <Button run={() => this.setState({ failure: undefined })}>Try again</Button>
      </p>
    );
  }
}
