import { CONFIG_PATHS } from "../recipe/reading/config-paths.js";
import { localSource } from "../recipe/reading/local-source.js";
import { allLanguages, type Language } from "../syntax/languages.js";
import { decodeText } from "../workspace/encoding.js";
import { localHost } from "../workspace/local-host.js";
import { Workspace } from "../workspace/workspace.js";

/** The built-in languages, and those that the folder's config registers. */
export async function localLanguages(cwd: string): Promise<readonly Language[]> {
  const source = localSource(cwd);
  const configs = await Promise.all(CONFIG_PATHS.map(source.read));
  // Reading a config in earnest costs more than a quick search takes.
  if (!configs.some((bytes) => bytes && /^\W?languages\W?\s*:/m.test(decodeText(bytes)?.text ?? "")))
    return allLanguages();

  const { loadConfig } = await import("../recipe/reading/config.js");
  const { withRegisteredLanguages } = await import("../recipe/registered-languages.js");
  const registered = (await loadConfig(source))?.format.languages;
  return withRegisteredLanguages(registered, { workspace: new Workspace(cwd), host: localHost() });
}
