import { useStates } from "../studio/hooks";
import { api, path } from "../studio/http";
import type { Me } from "../studio/types";
import { Button } from "../ui/Button";

/** The id of the router's alert for a microphone that it muted when talkback ended. */
export const mutedAfterTalkback = (leg: string | undefined) => `talkback-muted/${leg}`;

/** Says why a host's own microphone is off the air: it is in talkback, or somebody else ended that. */
export function OwnMicrophone({ user }: { user: Me }) {
  const talkingTo = useStates("line").find((line) => line.path.bus === "talkback" && line.path.peer === user.leg);
  const muted = useStates("alert").some((alert) => alert.id === mutedAfterTalkback(user.leg));
  if (user.role !== "host") return null;
  if (talkingTo) {
    return (
      <p className="notice microphone" role="status">
        <b>Talkback:</b> only {talkingTo.card.name} hears you.
        <Button run={() => api.post(path`/api/calls/${talkingTo.call_sid}/hold`)}>End talkback</Button>
      </p>
    );
  }
  return (
    muted && (
      <p className="notice error microphone" role="alert">
        <b>Talkback has ended, and your microphone is muted.</b> Press M when you are ready to be on air.
        <Button run={() => api.post(path`/api/mixer/legs/${user.leg ?? ""}/unmute`)}>Unmute</Button>
      </p>
    )
  );
}
