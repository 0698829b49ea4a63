import type { Location } from "../../errors.js";

/** GitHub refuses a longer body, comment or check summary. */
export const MAX_BODY_LENGTH = 65_535;
const MAX_ITEM_LENGTH = 1000;
const LIST_LIMITS = [Number.POSITIVE_INFINITY, 500, 200, 100, 50, 20, 5, 0];
const ZERO_WIDTH_SPACE = "\u200b";
/** The start of a mention, of a reference to an issue, of a link, and of a request to skip CI. */
const ACTIVE_TEXT = /@(?=\w)|#(?=\d)|\bGH-(?=\d)|:(?=\/\/)|\[(?=skip |no ci|ci skip|actions skip)/gi;
const CUT_SHORT = "\n\nThe rest does not fit.";

export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** One line that mentions nobody, closes no issue and skips no CI run: for titles and commit messages. */
export function inert(text: string): string {
  return oneLine(text).replace(ACTIVE_TEXT, `$&${ZERO_WIDTH_SPACE}`);
}

export function code(text: string): string {
  const content = clipped(oneLine(text), MAX_ITEM_LENGTH);
  const ticks = "`".repeat(longestTickRun(content) + 1);
  return content.includes("`") || content === "" ? `${ticks} ${content} ${ticks}` : ticks + content + ticks;
}

export function codeBlock(text: string, language = ""): string {
  const fence = "`".repeat(Math.max(3, longestTickRun(text) + 1));
  return `${fence}${language}\n${text.replace(/\n$/, "")}\n${fence}`;
}

function longestTickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

/** Text from a repository or a report as one line of Markdown, where only `backticks` keep their meaning. */
export function plain(text: string): string {
  const parts = clipped(oneLine(text), MAX_ITEM_LENGTH).split(/(?<!`)(`[^`]+`)(?!`)/);
  const escaped = parts.map((part, index) => (index % 2 === 1 ? part : escapeWords(part))).join("");
  // These mean something only at the start of a line.
  return escaped.replace(/^(\d*)([-+#=/]|(?<=\d)[.)])/, "$1\\$2");
}

function escapeWords(text: string): string {
  // The dots keep the spaces at either end.
  return inert(`.${text}.`)
    .slice(1, -1)
    .replace(/[\\`*_[\]<>&|~$]/g, "\\$&");
}

/** `filesUrl` is where the files of a branch or commit are shown. */
export function linkTo({ path, line }: Location, filesUrl: string): string {
  const url = `${filesUrl}/${encodePath(path)}`;
  return line ? `[${code(`${path}:${line}`)}](${url}#L${line})` : `[${code(path)}](${url})`;
}

export function encodePath(path: string): string {
  const encoded = encodeURIComponent(Buffer.from(path).toString()).replaceAll("%2F", "/");
  return encoded.replaceAll("(", "%28").replaceAll(")", "%29");
}

export function paragraphs(...blocks: readonly (string | false | undefined)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

/** Nothing, if there are no items. */
export function titledList(title: string, items: readonly string[], limit: number): string {
  if (items.length === 0) return "";
  const rest = items.length > limit ? [`and ${items.length - limit} more`] : [];
  return paragraphs(`### ${title}`, [...items.slice(0, limit), ...rest].map((item) => `- ${item}`).join("\n"));
}

/** Renders with ever shorter lists until the text fits, so that every heading survives. */
export function fitted(maxLength: number, render: (listLimit: number) => string): string {
  let text = "";
  for (const limit of LIST_LIMITS) {
    text = render(limit);
    if (text.length <= maxLength) return text;
  }
  return text.slice(0, Math.max(0, text.lastIndexOf("\n", maxLength - CUT_SHORT.length))) + CUT_SHORT;
}
