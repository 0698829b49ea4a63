import fs from "node:fs/promises";
import path from "node:path";
import { Hono } from "hono";
import { removeFolder } from "../../bot/folders.js";
import type { RunnerPool } from "../../bot/isolation/runner-pool.js";
import type { Settings } from "../../bot/settings.js";
import { InputError, RegraftError } from "../../errors.js";
import { parseLock } from "../../merge/state/lock.js";
import { outputOfLock } from "../../merge/state/state.js";
import { parseSdkId } from "../../sdk/sdk-id.js";
import { formatPatch } from "../../workspace/patch.js";
import { requireBearer } from "../bearer.js";
import { busyAnswer, errorAnswer, patchAnswer, tarAnswer, UnknownId } from "./answers.js";
import { type Files, packFiles, readArchive, writeFiles } from "./archive.js";
import { keepingOptions, keptOptions } from "./kept-options.js";
import { GENERATE_PARTS, SdkRequest, UPDATE_PARTS } from "./sdk-request.js";
import { readParts } from "./upload.js";

interface SdkApiParts {
  readonly token: string;
  readonly settings: Settings;
  readonly isolation: RunnerPool;
  /** This process's own. */
  readonly workFolder: string;
}

/** One request, with an empty folder that is removed when it has been answered. */
interface Exchange extends SdkApiParts {
  readonly request: Request;
  readonly folder: string;
}

/** Generates and updates SDKs for callers who have no repository on GitHub. Nothing is kept between requests. */
export function sdkApi(parts: SdkApiParts): Hono {
  let underWay = 0;
  async function serve(request: Request, answer: (exchange: Exchange) => Promise<Response>): Promise<Response> {
    if (underWay >= parts.settings.REGRAFT_CONCURRENCY) return busyAnswer();
    underWay++;
    let folder: string | undefined;
    try {
      folder = await fs.mkdtemp(path.join(parts.workFolder, "request-"));
      return await answer({ ...parts, request, folder });
    } catch (error) {
      if (!(error instanceof RegraftError)) throw error;
      return errorAnswer(error);
    } finally {
      underWay--;
      if (folder) await removeFolder(folder);
    }
  }
  return new Hono()
    .use("/sdk/*", requireBearer(parts.token))
    .post("/sdk", ({ req }) => serve(req.raw, generate))
    .post("/sdk/:id/update", ({ req }) => serve(req.raw, (exchange) => update(exchange, req.param("id"))));
}

async function generate({ request, settings, isolation, folder }: Exchange): Promise<Response> {
  const asked = new SdkRequest(await readParts(request, settings.REGRAFT_MAX_UPLOAD_MB), GENERATE_PARTS);
  const place = { folder, readRepositoryFile: asked.readRepositoryFile, signal: request.signal };
  const options = asked.shapingOptions();
  const generated = await isolation.run(asked.recipe({ ...options, output: "." }), place);
  const changes = [...generated.changes, ...keepingOptions(options, new Map(), ".")];
  const files = new Map(changes.flatMap(({ path, after }) => (after ? [[path, after] as const] : [])));
  return tarAnswer(await packFiles(folder, files), generated.reports[0] ?? {});
}

async function update({ request, settings, isolation, folder }: Exchange, id: string): Promise<Response> {
  const identity = parseSdkId(id);
  if (!identity) {
    throw new UnknownId("That is not the id of an SDK.", { remedy: "It is `generator.id` in .regraft/lock.json." });
  }
  const asked = new SdkRequest(await readParts(request, settings.REGRAFT_MAX_UPLOAD_MB), UPDATE_PARTS);
  const files = await readArchive(asked.file("sdk"), settings.REGRAFT_MAX_UNPACKED_MB);
  const output = sdkFolderIn(files, id);
  const options = asked.shapingOptions(keptOptions(files, output));
  const recipe = asked.recipe({ ...options, ...identity, output });
  await writeFiles(folder, files);

  const place = { folder, readRepositoryFile: asked.readRepositoryFile, signal: request.signal };
  const { patch, reports } = await isolation.patch(recipe, place);
  const optionsPatch = formatPatch(keepingOptions(options, files, output));
  return patchAnswer(Buffer.concat([patch, optionsPatch]), reports[0] ?? {});
}

/** The SDK may be anywhere in the archive, and the patch then has the same paths. */
function sdkFolderIn(files: Files, id: string): string {
  const [folder, second] = [...files].flatMap(([name, { bytes }]) => {
    const output = outputOfLock(name);
    return output !== undefined && parseLock(name, bytes).generator?.id === id ? output : [];
  });
  if (second) throw new InputError(`Both ${folder} and ${second} have this id.`, { remedy: "Send one SDK at a time." });
  if (folder) return folder;
  throw new InputError("The archive has no .regraft/lock.json with this id.", {
    remedy: "Send the whole SDK, with its .regraft folder, and take the id from `generator.id` in that file.",
  });
}
