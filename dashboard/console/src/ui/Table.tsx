import type { ReactNode } from "react";

interface Props<Row> {
  rows: readonly Row[];
  /** Heading to cell. */
  columns: Record<string, (row: Row) => ReactNode>;
  /** What tells rows apart, so that an armed Delete never moves to a neighbour. */
  id: (row: Row) => string | number;
  actions?: (row: Row) => ReactNode;
  /** Says what to do next. */
  empty: string;
}

export function Table<Row>({ rows, columns, id, actions, empty }: Props<Row>) {
  if (rows.length === 0) return <p className="empty">{empty}</p>;
  return (
    <table>
      <thead>
        <tr>
          {Object.keys(columns).map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
          {actions && (
            <th>
              <span className="unseen">Actions</span>
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={id(row)}>
            {Object.entries(columns).map(([heading, cell]) => (
              <td key={heading}>{cell(row)}</td>
            ))}
            {actions && (
              <td>
                <div className="row actions">{actions(row)}</div>
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
