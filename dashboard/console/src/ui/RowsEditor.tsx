import type { ReactNode } from "react";
import { Button } from "./Button";
import type { Field } from "./fields";
import { FormOpener } from "./Form";
import { Table } from "./Table";

interface Props<Row> {
  thing: string;
  rows: Row[];
  fields: Field[];
  columns: Record<string, (row: Row) => ReactNode>;
  save: (rows: object[]) => Promise<unknown>;
}

/** A table that the studio takes only whole, edited a row at a time. */
export function RowsEditor<Row extends object>({ thing, rows, fields, columns, save }: Props<Row>) {
  return (
    <>
      <Table
        rows={rows}
        id={(row) => JSON.stringify(row)}
        columns={columns}
        actions={(row) => (
          <>
            <FormOpener
              text="Edit"
              heading={`Edit a ${thing}`}
              fields={fields}
              values={row}
              save={(edited) => save(rows.map((each) => (each === row ? edited : each)))}
            />
            <Button look="danger" confirm="Remove?" run={() => save(rows.filter((each) => each !== row))}>
              Remove
            </Button>
          </>
        )}
        empty={`There is no ${thing} yet.`}
      />
      <div>
        <FormOpener
          text={`Add a ${thing}`}
          heading={`Add a ${thing}`}
          fields={fields}
          save={(added) => save([...rows, added])}
        />
      </div>
    </>
  );
}
