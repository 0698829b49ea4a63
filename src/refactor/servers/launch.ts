import fs from "node:fs";
import path from "node:path";
import type { Language } from "../../syntax/languages.js";
import type { CommandRequest, Host } from "../../workspace/host.js";
import { withScratchCopy, withScratchFolder } from "../../workspace/scratch.js";
import type { Workspace } from "../../workspace/workspace.js";
import { Connection, ServerFailure } from "./connection.js";
import { LanguageServer } from "./language-server.js";
import { type ServerData, serverDataOf } from "./server-data.js";

export interface Surroundings {
  readonly workspace: Workspace;
  readonly host: Host;
}

/** Lends the language's server. It reads a copy that has the staged edits, and is gone afterwards whatever happens. */
export async function withServer<Result>(
  { workspace, host }: Surroundings,
  language: Language,
  work: (server: LanguageServer) => Promise<Result>,
): Promise<Result> {
  const data = usableServer(host, language);
  const run = async (copy: string, stateFolder: string): Promise<Result> => {
    moveRootedFile(data, workspace, copy);
    const connection = new Connection(host, commandFor(data, host, copy, stateFolder));
    try {
      const server = new LanguageServer(data, connection, workspace, copy);
      await server.initialize();
      return await work(server);
    } finally {
      await connection.close();
    }
  };
  return withScratchCopy(workspace, (copy) => withScratchFolder((stateFolder) => run(copy, stateFolder)));
}

function usableServer(host: Host, language: Language): ServerData {
  const data = serverDataOf(language);
  if (!data) throw new ServerFailure(`Regraft knows no language server for ${language.name}.`);
  const [program] = data.command;
  if (!host.allows(data.command)) {
    const allowance = [...data.command, ...(data.stateOption ? ["*"] : [])].join(" ");
    throw new ServerFailure(`This Regraft is not allowed to run the language server \`${program}\`.`, {
      remedy: `Its operator can add \`${allowance}\` to REGRAFT_ALLOWED_COMMANDS.`,
    });
  }
  // Known before the project is copied for nothing.
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  if (folders.some((folder) => fs.existsSync(path.join(folder, program)))) return data;
  throw new ServerFailure(`The language server \`${program}\` is not installed.`, {
    remedy: "Install it, and put it on the PATH.",
  });
}

/** An operator may have allowed the bare command only. The server then keeps its state where it likes. */
function commandFor(
  { command, stateOption }: ServerData,
  host: Host,
  copy: string,
  stateFolder: string,
): CommandRequest {
  const withState = stateOption ? [...command, stateOption, stateFolder] : command;
  return { argv: host.allows(withState) ? withState : command, cwd: copy, writable: [copy, stateFolder] };
}

function moveRootedFile({ rootedFile = [] }: ServerData, workspace: Workspace, copy: string): void {
  const found = rootedFile.find((file) => workspace.isFile(file));
  if (!found) return;
  const target = path.join(copy, path.basename(found));
  // It may be a link into the real folder.
  fs.rmSync(target, { force: true });
  fs.writeFileSync(target, workspace.readText(found)?.replaceAll(workspace.root, copy) ?? "");
}
