// Before: let sum = 0;                               After: const sum = total(items, rate);
//         for (const item of items) sum += item * rate;
//
// The stages, a file each: the site is what moves; its home is where it goes; the crossing is what becomes of each
// variable; the handover is how results and jumps get back. A language prints what they decide.

import type { Report } from "../../workspace/report.js";
import { checkName } from "../analysis/names.js";
import { carryOut } from "../carry-out.js";
import { containerOf, type Outcome } from "../outcome.js";
import type { ServerUse } from "../servers/help.js";
import type { Surroundings } from "../servers/launch.js";
import { crossingOf } from "./crossing.js";
import { editsFor } from "./edits.js";
import { handoverOf } from "./handover/handover.js";
import { homeOf } from "./home.js";
import type { Plan } from "./language.js";
import { languageOf } from "./languages.js";
import { checkNameIsUsable } from "./naming.js";
import { checkCanMove } from "./obstacles.js";
import { type Request, Site } from "./site.js";
import { checkGivenTypes } from "./types.js";

export function extractFunction(surroundings: Surroundings, request: Request & { lsp: ServerUse }): Promise<Report> {
  return carryOut(surroundings, request, (unit) => {
    checkName(unit, request.name, true);
    const plan = planFor(new Site(unit, request, languageOf(unit)));
    return { ...outcomeOf(plan), edits: editsFor(plan) };
  });
}

function planFor(site: Site): Plan {
  checkGivenTypes(site);
  checkCanMove(site);
  const home = homeOf(site);
  checkNameIsUsable(site, home);
  const crossing = crossingOf(site, home);
  return { site, home, crossing, handover: handoverOf(site, crossing) };
}

function outcomeOf(plan: Plan): Outcome {
  const { site, home, crossing, handover } = plan;
  const { name } = site.request;
  const kind = home.kind === "function" ? "function" : "method";
  const parameters = crossing.parameters.map(({ binding }) => binding.name);
  const returns = handover.results.map((result) => result.name);
  const caller = containerOf(site.first);
  const described = handover.results.map((result) =>
    result.binding || returns.length > 1 ? `\`${result.name}\`` : "a value",
  );
  const returning = returns.length > 0 ? ` returning ${described.join(", ")}` : "";
  const container = home.owner?.part("class.name")?.text ?? containerOf(home.anchor);
  return {
    summary: `New ${kind} \`${name}(${parameters.join(", ")})\`${returning}, called from ${caller ? `\`${caller}\`` : "the top level"}.`,
    changes: [{ action: "added", kind, name, file: site.unit.file.path, container, uses: 1, parameters, returns }],
    warnings: site.language.warnings?.(plan),
  };
}
