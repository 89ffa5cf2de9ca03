import { words } from "../studio/format";
import { api } from "../studio/http";
import { Button } from "../ui/Button";
import type { Field } from "../ui/fields";
import { Load, Private, Section, Tag } from "../ui/parts";
import { RowsEditor } from "../ui/RowsEditor";
import { Table } from "../ui/Table";

export interface CarrierList {
  carriers: {
    name: string;
    status: "off" | "inbound_only" | "healthy" | "degraded";
    fault?: string;
    numbers: string[];
    voice_url?: string;
  }[];
  prices: { carrier: string; prefix: string; call?: number; text?: number }[];
  public_url?: string;
}

const LOOKS = { off: "quiet", inbound_only: "caution", healthy: "good", degraded: "fault" };

const PRICE: Field[] = [
  { name: "carrier", label: "Carrier", type: "select", options: ["twilio", ["signalwire", "SignalWire"], "telnyx"] },
  { name: "prefix", label: "Prefix", required: true, hint: "Such as +44, or + for every number." },
  { name: "call", label: "A minute of a call", type: "number" },
  { name: "text", label: "A text", type: "number" },
];

export function Carriers() {
  return (
    <Load<CarrierList> url="/api/carriers">
      {({ carriers, prices, public_url }, reload) => (
        <>
          <Section
            title="Carriers"
            about={`A carrier is turned on by its keys in .env. ${public_url ? "Run ./openlines doctor --fix to point its number here." : "Set OPENLINES_PUBLIC_URL too, so that it can reach the studio."}`}
            tools={<Button run={() => api.post("/api/carriers/check").then(reload)}>Check now</Button>}
          >
            <Table
              rows={carriers}
              id={(carrier) => carrier.name}
              columns={{
                Carrier: (carrier) => words(carrier.name),
                State: (carrier) => (
                  <>
                    <Tag look={LOOKS[carrier.status]}>{words(carrier.status)}</Tag> {carrier.fault}
                  </>
                ),
                Numbers: (carrier) => <Private text={carrier.numbers.join(", ")} />,
                Webhook: (carrier) => <code>{carrier.voice_url}</code>,
              }}
              empty="The gateway knows no carrier."
            />
          </Section>
          <Section title="Carriers’ prices" about="Outbound calls and texts go to the cheapest healthy carrier.">
            <RowsEditor
              thing="price"
              rows={prices}
              fields={PRICE}
              columns={{
                Carrier: (price) => words(price.carrier),
                Prefix: (price) => price.prefix,
                "A minute": (price) => price.call,
                "A text": (price) => price.text,
              }}
              save={(changed) => api.put("/api/carriers/prices", { prices: changed })}
            />
          </Section>
        </>
      )}
    </Load>
  );
}
