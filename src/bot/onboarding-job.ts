import { loadConfig } from "../recipe/reading/config.js";
import { CONFIG_PATH } from "../recipe/reading/config-paths.js";
import { planRecipe } from "../recipe/reading/plan.js";
import { sdkConfig } from "../recipe/starter-config.js";
import { counted } from "../wording.js";
import type { StepReport } from "../workspace/report.js";
import { Snapshot } from "./configs/snapshot.js";
import type { JobContext } from "./context.js";
import { listFiles, readFile } from "./git/files.js";
import { code } from "./github/markdown.js";
import { ONBOARDING_BRANCH } from "./jobs.js";
import type { Outcome } from "./outcome.js";
import { OwnPulls } from "./pulls/own-pulls.js";
import type { Proposal } from "./pulls/proposal.js";
import { propose } from "./pulls/propose.js";
import { withdraw } from "./pulls/withdraw.js";
import { type Workbench, withWorkbench } from "./recipes/workbench.js";

/** Offers a config, once, to a repository that has an OpenAPI spec. */
export async function onboardingJob(context: JobContext): Promise<Outcome> {
  const snapshot = await Snapshot.ofDefaultBranch(context);
  if (!snapshot || context.session.repository.fork) return "ignored";
  const pulls = await OwnPulls.of(context, ONBOARDING_BRANCH);
  if (await snapshot.config()) {
    await withdraw(context, pulls, "The repository has a config now.");
    return "done";
  }
  if (pulls.latest) return "unchanged";

  const base = snapshot.commit;
  return withWorkbench(context, snapshot.others.readFile, async (bench) => {
    const proposal = await onboardingProposal(bench, base);
    return proposal ? (await propose({ context, bench, proposal, pulls, base })).outcome : "nothing-to-change";
  });
}

async function onboardingProposal(bench: Workbench, base: string): Promise<Proposal | undefined> {
  const { clone } = bench;
  await clone.fetch(base);
  const paths = (await listFiles(clone, base)).map(({ path }) => path);
  const found = await sdkConfig({ paths, read: async (path) => (await readFile(clone, base, path))?.bytes });
  if (!found) return undefined;

  const bytes = Buffer.from(found.text);
  const reports = await tryConfig(bench, base, bytes);
  return {
    branch: ONBOARDING_BRANCH,
    title: "Configure Regraft",
    introduction:
      `Regraft found an OpenAPI spec in ${code(found.spec)}. Merge this config, and it will open a pull request with ` +
      "an SDK, and another whenever the spec changes. What you write in the SDK is kept.",
    advice:
      "Edit the config on this branch to choose the languages, folders and name. If you close this, it will not come back.",
    cause: "the installation of Regraft",
    options: {},
    isVerified: false,
    outputs: [],
    produce: async () => ({ changes: [{ path: CONFIG_PATH, after: { bytes, executable: false } }], reports }),
  };
}

/** Throws unless the config works, so that none is offered that does not. */
async function tryConfig(bench: Workbench, base: string, bytes: Buffer): Promise<StepReport[]> {
  const config = await loadConfig({ read: async () => bytes });
  const reports: StepReport[] = [];
  for (const written of config?.recipes.values() ?? []) {
    const { changes } = await bench.run(await planRecipe(written, {}), base);
    reports.push({
      step: "sdk",
      summary: `In a trial, \`${written.name}\` generated ${counted(changes.length, "file")}.`,
    });
  }
  return reports;
}
