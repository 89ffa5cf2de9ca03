import { words } from "../studio/format";
import { Load, Section } from "../ui/parts";
import { Table } from "../ui/Table";

export interface Carrier {
  name: string;
  health: string;
}

export function Carriers() {
  return (
    <Section title="Carriers">
      <Load<{ carriers: Carrier[] }> url="/api/carriers">
        {({ carriers }) => (
          <Table
            rows={carriers}
            id={(carrier) => carrier.name}
            columns={{ Carrier: (carrier) => carrier.name, Health: (carrier) => words(carrier.health) }}
            empty="None."
          />
        )}
      </Load>
    </Section>
  );
}
