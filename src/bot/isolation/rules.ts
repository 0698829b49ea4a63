import type { Settings } from "../settings.js";
import { findSandbox, type Sandbox } from "./sandbox.js";

/** What the operator lets a recipe do. It crosses to the runner, so it holds no secret. */
export interface Rules {
  readonly commands: readonly (readonly string[])[];
  readonly hosts: readonly string[];
  readonly sandbox?: Sandbox;
  readonly seconds: number;
  readonly memoryMb: number;
  readonly diskMb: number;
  readonly fileMb: number;
  readonly patchMb: number;
}

export function rulesOf(settings: Settings): Rules {
  return {
    commands: settings.REGRAFT_ALLOWED_COMMANDS,
    hosts: settings.REGRAFT_ALLOWED_HOSTS,
    sandbox: findSandbox(settings),
    seconds: settings.REGRAFT_RECIPE_SECONDS,
    memoryMb: settings.REGRAFT_MAX_MEMORY_MB,
    diskMb: settings.REGRAFT_MAX_DISK_MB,
    fileMb: settings.REGRAFT_MAX_FILE_MB,
    patchMb: settings.REGRAFT_MAX_PATCH_MB,
  };
}

export function allowsCommand({ commands }: Rules, argv: readonly string[]): boolean {
  return commands.some((allowed) => {
    const isOpenEnded = allowed.at(-1) === "*";
    const words = isOpenEnded ? allowed.slice(0, -1) : allowed;
    const fits = isOpenEnded ? argv.length >= words.length : argv.length === words.length;
    return fits && words.every((word, index) => word === "*" || word === argv[index]);
  });
}

/** A port other than the protocol's own must be allowed by name. */
export function allowsUrl({ hosts }: Rules, { host }: URL): boolean {
  return hosts.some((allowed) => (allowed.startsWith("*.") ? host.endsWith(allowed.slice(1)) : host === allowed));
}
