const SHORT_KEY = 40;

/** A line of a struct, a constant block or a composite literal. */
export interface Row {
  /** Whole lines, as `comment` writes them. */
  readonly comment?: string;
  /** Only the last may span lines. */
  readonly cells: readonly string[];
}

/** Lines up cells as gofmt does: within each run of rows that no comment and no value of several lines interrupts. */
export function aligned(rows: readonly Row[], margin: string): string {
  const runs: Row[][] = [];
  const isTall = (row: Row | undefined): boolean => row?.cells.at(-1)?.includes("\n") ?? true;
  for (const [index, row] of rows.entries()) {
    if (row.comment || isTall(row) || isTall(rows[index - 1])) runs.push([]);
    runs.at(-1)?.push(row);
  }
  return runs.map((run) => alignedRun(run, margin)).join("");
}

function alignedRun(rows: readonly Row[], margin: string): string {
  const widths: number[] = [];
  for (const { cells } of rows) {
    for (const [column, cell] of cells.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const line = ({ cells }: Row): string =>
    cells.map((cell, column) => (column < cells.length - 1 ? cell.padEnd(widths[column] ?? 0) : cell)).join(" ");
  return rows.map((row) => `${row.comment ?? ""}${margin}${line(row)}\n`).join("");
}

export function struct(name: string, rows: readonly Row[]): string {
  return rows.length === 0 ? `type ${name} struct{}` : `type ${name} struct {\n${aligned(rows, "\t")}}`;
}

/** The fields of a composite literal. Those that do not apply have a falsy value. */
export type Entries = Readonly<Record<string, string | false | undefined>>;

function given(entries: Entries): [string, string][] {
  return Object.entries(entries).filter((entry): entry is [string, string] => Boolean(entry[1]));
}

/**
 * Whether gofmt lines up a long key with its neighbours depends on arithmetic that differs between its versions.
 * Set apart by empty lines, it is lined up with nothing.
 */
function sections(rows: readonly Row[]): Row[][] {
  const isLong = (row: Row | undefined): boolean => (row?.cells[0]?.length ?? 0) > SHORT_KEY + ":".length;
  const found: Row[][] = [];
  for (const [index, row] of rows.entries()) {
    if (index === 0 || isLong(row) || isLong(rows[index - 1])) found.push([]);
    found.at(-1)?.push(row);
  }
  return found;
}

/** A composite literal with a field a line. `margin` is that of the line on which it starts. */
export function tallLiteral(type: string, entries: Entries, margin: string): string {
  const rows = given(entries).map(([key, value]) => ({ cells: [`${key}:`, `${value},`] }));
  const lines = sections(rows).map((section) => aligned(section, `${margin}\t`));
  return rows.length === 0 ? `${type}{}` : `${type}{\n${lines.join("\n")}${margin}}`;
}

export function literal(type: string, entries: Entries): string {
  const fields = given(entries).map(([key, value]) => `${key}: ${value}`);
  return `${type}{${fields.join(", ")}}`;
}
