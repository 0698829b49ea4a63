import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { code, codeBlock, inert, linkTo, MAX_BODY_LENGTH, plain } from "../../../src/bot/github/markdown.js";
import { commitMessage, describeReports } from "../../../src/bot/github/reports.js";
import { composeBody, describeChange } from "../../../src/bot/pulls/body.js";
import { withMemo } from "../../../src/bot/pulls/own-pulls.js";
import type { Proposal } from "../../../src/bot/pulls/proposal.js";
import { proposalOf } from "../../../src/bot/recipes/proposal-of.js";

const PIECES = [
  "`",
  "``",
  "\\",
  "@a",
  "#1",
  "<b>",
  "<!--",
  "[x](y)",
  "*",
  "|",
  "\n",
  " ",
  "w",
  "http://e.com",
  "&#64;a",
];

/** What Markdown would read as markup: all but code spans and escaped characters. */
function markupOf(text: string) {
  return text.replace(/\\.|(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|(?<=\\`)`[^`]+`(?!`)/g, "w");
}

describe("text from a repository", () => {
  it("never mentions, links or formats", () => {
    const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(""));
    fc.assert(
      fc.property(texts, (text) => {
        expect(markupOf(plain(text))).not.toMatch(/@\w|#\d|:\/\/|[<>[\]*|`&\n]/);
        expect(markupOf(code(text))).toBe("w");
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it("keeps its code spans, and starts no block", () => {
    expect(plain("Renamed `a_b` to c_d")).toBe("Renamed `a_b` to c\\_d");
    expect(["# a", "- a", "1. a", "---", "/regraft undo"].map(plain)).toEqual([
      "\\# a",
      "\\- a",
      "1\\. a",
      "\\---",
      "\\/regraft undo",
    ]);
    expect(codeBlock("```\n@a")).toBe("````\n```\n@a\n````");
    expect(linkTo({ path: "a (1)/b#.ts", line: 2 }, "U")).toBe("[`a (1)/b#.ts:2`](U/a%20%281%29/b%23.ts#L2)");
  });

  it("closes no issue, skips no CI run and adds no trailer in a commit message", () => {
    const message = commitMessage("Fixes #1 [skip ci]", [{ summary: "For @alice\n\nSigned-off-by: Alice" }]);
    expect(message).not.toMatch(/#1|\[skip ci|@alice|^Signed/m);
    expect(inert("Say new")).toBe("Say new");
  });
});

describe("the reports of several generators", () => {
  it("each say which folder they are about", () => {
    const sections = [{ title: "Added", items: [{ text: "A method" }] }];
    const reports = ["go", "py"].map((output) => ({ summary: "One added.", sections, details: { output } }));
    expect(describeReports(reports, "U", 9).match(/^#.*/gm)).toEqual(["## `go`", "### Added", "## `py`", "### Added"]);
    expect(describeReports(reports.slice(1), "U", 9).match(/^#.*/gm)).toEqual(["### Added"]);
    expect(commitMessage("Title", reports)).toBe("Title\n\ngo: One added.\npy: One added.");
  });
});

describe("a pull request's title", () => {
  it("still fits when its mentions have been made inert", () => {
    const assignment = { recipe: { name: "a", steps: [] }, options: { title: "@a".repeat(128) }, isVerified: false };
    expect(proposalOf(assignment, "a push").title).toHaveLength(256);
  });
});

describe("a pull request's body", () => {
  const memo = { base: "main", title: "T", head: "1", description: "2", change: "3" };
  const proposal = { introduction: "Hello", cause: "a push", advice: "Merge it." } as Proposal;
  const bodyOf = (count: number, present?: string) => {
    const many = <Item>(item: Item) => Array.from({ length: count }, () => item);
    const where = { path: `${"deep/".repeat(40)}file.ts`, line: 1 };
    const report = {
      step: "sdk",
      sections: [{ title: "Removed", items: many({ text: "x".repeat(5000), where }) }],
      notes: many({ level: "skipped" as const, message: "It does not parse.", where }),
    };
    const content = {
      proposal,
      reports: [report],
      changes: many({ path: where.path }),
      conflicts: many({ ...where, message: "Both" }),
    };
    return composeBody(describeChange({ ...content, filesUrl: "U" }, present), proposal, memo, present);
  };

  it("says what was skipped and why", () => {
    expect(bodyOf(1)).toMatch(/### Skipped\n\n- .*file\.ts#L1\): It does not parse\./);
  });

  it("fits GitHub's limit with every heading, beside what people wrote", () => {
    const note = "n".repeat(30_000);
    const body = bodyOf(600, `${note}\n${bodyOf(1)}`);
    expect(body.length).toBeLessThanOrEqual(MAX_BODY_LENGTH);
    expect(body.startsWith(note)).toBe(true);
    expect(body.match(/^### .*/gm)).toEqual(["### Conflicts", "### Removed", "### Skipped", "### 600 files changed"]);
    expect(withMemo({ body: body.replaceAll("\n", "\r\n") } as never).memo).toEqual(memo);
  });

  it("keeps all of a body that a person rewrote", () => {
    expect(bodyOf(1, bodyOf(1, "All mine"))).toBe(`All mine\n\n${bodyOf(1)}`);
  });
});
