import { dollars } from "../studio/format";
import { api, path } from "../studio/http";
import type { Field } from "../ui/fields";
import { Load, Section } from "../ui/parts";
import { RowsEditor } from "../ui/RowsEditor";
import { Table } from "../ui/Table";

interface Price {
  provider: string;
  model?: string;
  unit: string;
  dollars: number;
  per: number;
}

interface Estimate {
  per_minute: number;
  parts: { job: string; provider: string; model?: string; per_minute: number }[];
}

const JOBS: Record<string, string> = { llm: "Language model", stt: "Transcription", tts: "Speech" };

const PRICE: Field[] = [
  { name: "provider", label: "Provider", required: true },
  { name: "model", label: "Model", hint: "Blank for any." },
  { name: "dollars", label: "US dollars", type: "number", required: true },
  { name: "per", label: "For so many", type: "number", required: true },
  {
    name: "unit",
    label: "Unit",
    type: "select",
    options: ["input_tokens", "cached_tokens", "output_tokens", "characters", "seconds"],
  },
];

export function Costs() {
  return (
    <>
      <Load<Estimate> url="/api/costs/estimate">
        {({ per_minute, parts }) => (
          <Section
            title={`About ${dollars(per_minute)} a minute`}
            about="An estimate for a call with an AI, with the providers that are now first in order."
          >
            <Table
              rows={parts}
              id={(part) => part.job}
              columns={{
                Job: (part) => JOBS[part.job] ?? part.job,
                Provider: (part) => `${part.provider} ${part.model ?? ""}`,
                "A minute": (part) => dollars(part.per_minute),
              }}
              empty="No provider that charges is in use."
            />
          </Section>
        )}
      </Load>
      <ShowCosts />
      <Section title="Prices" about="Check these against what your providers charge you.">
        <Load<{ prices: Price[] }> url="/api/costs/prices">
          {({ prices }) => (
            <RowsEditor
              thing="price"
              rows={prices}
              fields={PRICE}
              columns={{
                Provider: (price) => price.provider,
                Model: (price) => price.model ?? "any",
                Price: (price) => `$${price.dollars} for ${price.per.toLocaleString()} ${price.unit.replace("_", " ")}`,
              }}
              save={(changed) => api.put("/api/costs/prices", { prices: changed })}
            />
          )}
        </Load>
      </Section>
    </>
  );
}

interface Bill {
  total: number;
  calls: { leg: string; name: string; cost: number }[];
  unpriced: string[];
}

/** Of the current show, unless another is named. */
export function ShowCosts({ showId }: { showId?: string }) {
  return (
    <Load<Bill> url={showId ? path`/api/costs?show_id=${showId}` : "/api/costs"}>
      {({ total, calls, unpriced }) => (
        <Section
          title={`Cost of this show: ${dollars(total)}`}
          about={unpriced.length > 0 && `Left out, for want of a price: ${unpriced.join(", ")}.`}
        >
          <Table
            rows={calls}
            id={(call) => call.leg}
            columns={{ Call: (call) => call.name, Cost: (call) => dollars(call.cost) }}
            empty="No provider has charged for it."
          />
        </Section>
      )}
    </Load>
  );
}
