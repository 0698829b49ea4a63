import { CONFIG_PATHS } from "../recipe/reading/config-paths.js";
import { localSource } from "../recipe/reading/local-source.js";
import { allLanguages, type Language } from "../syntax/languages.js";
import { decodeText } from "../workspace/encoding.js";
import { localHost } from "../workspace/local-host.js";
import { Workspace } from "../workspace/workspace.js";

const LANGUAGES_KEY = /^\W?languages\W?\s*:/m;

/** The built-in languages, and those that the folder's config registers. */
export async function localLanguages(cwd: string): Promise<readonly Language[]> {
  const source = localSource(cwd);
  const configs = await Promise.all(CONFIG_PATHS.map(source.read));
  // Reading a config in earnest costs more than a quick search takes.
  const mayRegister = configs.some((bytes) => bytes && LANGUAGES_KEY.test(decodeText(bytes)?.text ?? ""));
  if (!mayRegister) return allLanguages();

  const { loadConfig } = await import("../recipe/reading/config.js");
  const { withRegisteredLanguages } = await import("../recipe/registered-languages.js");
  const registered = (await loadConfig(source))?.format.languages;
  return withRegisteredLanguages(registered, { workspace: new Workspace(cwd), host: localHost() });
}
