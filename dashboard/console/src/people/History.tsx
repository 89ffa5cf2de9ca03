import { when } from "../studio/format";
import { path } from "../studio/http";
import type { LoggedCall } from "../studio/types";
import { Opener } from "../ui/Dialog";
import { Load, Private } from "../ui/parts";
import { Table } from "../ui/Table";

export function History({ personId }: { personId: string }) {
  return (
    <Opener text="History" heading="Earlier calls">
      {() => (
        <Load<{ calls: LoggedCall[] }> url={path`/api/people/${personId}`}>
          {({ calls }) => (
            <Table
              rows={calls}
              id={(call) => call.call_sid}
              columns={{
                When: (call) => when(call.arrived_at),
                Topic: (call) => call.topic,
                Notes: (call) => <Private text={call.notes} />,
                Aired: (call) => (call.aired_from ? "Yes" : "No"),
              }}
              empty="No call of theirs is on record."
            />
          )}
        </Load>
      )}
    </Opener>
  );
}
