import { styleText } from "node:util";

const PROGRESS_DELAY_MS = 1000;
const PROGRESS_INTERVAL_MS = 100;
const NARROWEST_COLUMN = 30;
const CLEAR_LINE = "\r\x1b[K";

/** Messages go to stderr, which leaves stdout to results. Text from files cannot steer the terminal. */
export function tell(message: string): void {
  process.stderr.write(`${withoutControls(message)}\n`);
}

export function showPatch(patch: Buffer): void {
  const coloured = withoutControls(patch.toString()).replace(/^[-+].*/gm, (line) =>
    styleText(line.startsWith("+") ? "green" : "red", line, { stream: process.stderr }),
  );
  process.stderr.write(coloured);
}

function withoutControls(text: string): string {
  return text.replace(/(?![\t\n])\p{Cc}/gu, "");
}

/** Indented rows, with the second column aligned. On a terminal, that column is wrapped to fit. */
export function columns(rows: readonly (readonly string[])[]): string {
  const width = Math.max(0, ...rows.map(([first = ""]) => first.length));
  const margin = " ".repeat(width + 4);
  const room = process.stdout.isTTY ? process.stdout.columns - margin.length : 0;
  const lines = rows.map(([first = "", second = ""]) => {
    const fitted = room < NARROWEST_COLUMN ? second : wrapped(second, room).join(`\n${margin}`);
    return `  ${first.padEnd(width)}  ${fitted}`.trimEnd();
  });
  return lines.map((line) => `${line}\n`).join("");
}

function wrapped(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, "g")) ?? [];
}

/** One line on a terminal, shown once a run has turned out to be long. */
export class ProgressLine {
  #nextAt = performance.now() + PROGRESS_DELAY_MS;
  #shown = false;

  update(label: string, done: number, total: number): void {
    if (!process.stderr.isTTY || performance.now() < this.#nextAt) return;
    this.#nextAt = performance.now() + PROGRESS_INTERVAL_MS;
    this.#shown = true;
    process.stderr.write(`${CLEAR_LINE}${label}: ${done} of ${total} files`);
  }

  clear(): void {
    if (this.#shown) process.stderr.write(CLEAR_LINE);
    this.#shown = false;
  }
}
