import { styleText } from "node:util";
import type { Pull } from "../../test/support/github/model/pull.js";

const DIFF_COLOURS = { "+": "green", "-": "red", "@": "cyan" } as const;

/** `styleText` colours even a pipe on Node 20. */
function styled(style: Parameters<typeof styleText>[0], text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}

export function heading(text: string): void {
  console.log(`\n${styled("bold", text)}`);
}

export function say(text: string): void {
  console.log(`\n${text}`);
}

/** Markdown as GitHub would show it, more or less. */
export function quote(markdown: string): void {
  const visible = markdown.replace(/<!--.*?-->/gs, "").replace(/\[([^\]]*)\]\(http.*?\)/g, "$1");
  const compact = visible.replace(/\n{3,}/g, "\n\n").trim();
  for (const line of compact.split("\n")) console.log(`  ${styled("dim", "│")} ${line}`);
}

/** The changes between two commits of a pull request's repository, by default all of its own. */
export function showDiff(pull: Pull, { since, only = "." }: { since?: string; only?: string } = {}): void {
  const range = since ? `${since}..${pull.head}` : `${pull.base}...${pull.head}`;
  const diff = pull.repository.git.run(["diff", "--unified=1", range, "--", only]);
  console.log();
  for (const line of diff.trimEnd().split("\n")) {
    if (/^(diff |index |--- )/.test(line)) continue;
    const [, colour] = Object.entries(DIFF_COLOURS).find(([mark]) => line.startsWith(mark)) ?? [];
    console.log(`  ${line.startsWith("+++ ") ? styled("bold", line.slice(6)) : styled(colour ?? "reset", line)}`);
  }
}

export function showPull(pull: Pull): void {
  say(
    `${pull.user.login} opened ${pull.repository.fullName}#${pull.number} at ${pull.head.slice(0, 7)}: ${pull.title}\n`,
  );
  // Below the rule is what every pull request says.
  quote(pull.body.replace(/\n---\n.*/s, ""));
}
