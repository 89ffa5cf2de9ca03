import type { Turn } from "../studio/types";
import { Private, Tag } from "../ui/parts";

const FATES: Partial<Record<NonNullable<Turn["fate"]>, string>> = {
  dumped: "Dumped",
  off_the_record: "Off the record",
  bleeped: "Bleeped",
};

/** A turn's words, marked where the audience did not hear them as they stand. */
export function TurnWords({ turn }: { turn: Pick<Turn, "text" | "fate" | "source"> }) {
  const fate = turn.fate && FATES[turn.fate];
  return (
    <span>
      {fate && (
        <>
          <Tag look="caution">{fate}</Tag>{" "}
        </>
      )}
      {turn.source === "typed" && (
        <>
          <Tag>Typed</Tag>{" "}
        </>
      )}
      {turn.source === "voicemail" && (
        <>
          <Tag>Voicemail</Tag>{" "}
        </>
      )}
      <Private text={turn.text} />
    </span>
  );
}
