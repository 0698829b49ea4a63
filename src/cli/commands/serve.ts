import { InputError } from "../../errors.js";
import type { Role } from "../../server/server.js";
import { didYouMean } from "../../spelling.js";
import { type Command, type Outcome, rejectWords } from "../command.js";
import { tell } from "../terminal.js";

const ROLES: readonly Role[] = ["web", "worker"];

export const command: Command = {
  usage: "[--role web|worker]",
  summary: "Run the GitHub App, or create one if there are no credentials.",
  flags: [{ name: "role", kind: "string", choices: ROLES, description: "Only take webhooks, or only run jobs." }],
  async run({ args, cwd, json }): Promise<Outcome> {
    rejectWords(args.positionals, "Give a role as --role web or --role worker.");
    const role = roleOf(args.text("role"));
    // `.env` and the relative paths in settings are found from here.
    process.chdir(cwd);
    const { serve } = await import("../../server/serve.js");
    await serve({ role, tell, logTo: json ? process.stderr : process.stdout });
    return { data: () => ({}) };
  },
};

function roleOf(name: string | undefined): Role | undefined {
  const role = ROLES.find((known) => known === name);
  if (role || name === undefined) return role;
  throw new InputError(`There is no role "${name}".`, { remedy: didYouMean(name, ROLES) });
}
