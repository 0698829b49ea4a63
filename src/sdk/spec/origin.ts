import { posix } from "node:path";
import { InputError } from "../../errors.js";
import type { Host } from "../../workspace/host.js";
import type { Workspace } from "../../workspace/workspace.js";
import { MAX_BYTES, tooLarge } from "./refusals.js";

/** Where a spec's files are kept. A reference never leads from one origin to another. */
export interface Origin {
  readonly isLocal: boolean;
  /** The address of the main file, as messages show it. */
  readonly entry: string;
  /** The address that a reference in the file `from` names. Throws if that is out of bounds. */
  join(from: string, reference: string): string;
  read(address: string): Promise<Buffer>;
}

const IN_REPOSITORY = /^([\w.-]+\/[\w.-]+):(.+)$/;
const HAS_SCHEME = /^(?:[a-z][a-z\d+.-]+:|\/\/)/i;

/** `spec` is a path in the workspace, `owner/repository:path`, or a URL. */
export function originOf(spec: string, workspace: Workspace, host: Host): Origin {
  if (/^https?:/i.test(spec)) return webOrigin(spec, host);
  const [, repository, path] = IN_REPOSITORY.exec(spec) ?? [];
  return repository && path ? repositoryOrigin(repository, path, host) : localOrigin(spec, workspace);
}

function localOrigin(path: string, workspace: Workspace): Origin {
  return {
    isLocal: true,
    entry: workspace.resolve(path) || path,
    join: (from, reference) => workspace.resolve(joinPaths(from, reference)),
    async read(address): Promise<Buffer> {
      if (workspace.sizeOf(address) > MAX_BYTES) throw tooLarge(address);
      return workspace.readExisting(address).bytes;
    },
  };
}

function repositoryOrigin(repository: string, path: string, host: Host): Origin {
  const prefix = `${repository}:`;
  const addressOf = (file: string): string => {
    if (/^(?:\.\.(?:\/|$)|\/)/.test(file)) throw new InputError(`${file} is outside the repository ${repository}.`);
    return prefix + file;
  };
  return {
    isLocal: false,
    entry: addressOf(posix.normalize(path.replace(/^\/+/, ""))),
    join: (from, reference) => addressOf(joinPaths(from.slice(prefix.length), reference)),
    async read(address): Promise<Buffer> {
      const bytes = await host.readRepositoryFile(repository, address.slice(prefix.length));
      if (bytes) return bytes;
      const remedy = "Give the path of a file on that repository's default branch.";
      throw new InputError("There is no such file.", { where: { path: address }, remedy });
    },
  };
}

function webOrigin(url: string, host: Host): Origin {
  if (!URL.canParse(url)) throw new InputError("This is not a valid URL.", { where: { path: url } });
  const { href, origin } = new URL(url);
  return {
    isLocal: false,
    entry: href,
    join(from, reference): string {
      const target = URL.canParse(reference, from) ? new URL(reference, from) : undefined;
      if (target?.origin === origin) return target.href;
      throw new InputError(`It is outside ${origin}, where the spec is.`, { remedy: "Serve it beside the spec." });
    },
    read: (address) => host.fetch(address),
  };
}

function joinPaths(from: string, reference: string): string {
  if (HAS_SCHEME.test(reference)) {
    throw new InputError("It is a URL, and remote references are never fetched.", {
      remedy: "Save that file beside the spec, and refer to it by a relative path.",
    });
  }
  const path = percentDecoded(reference).replaceAll("\\", "/");
  return path.startsWith("/") ? path : posix.join(posix.dirname(from), path);
}

/** A `%` that starts no escape stands for itself. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
