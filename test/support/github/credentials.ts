import { generateKeyPairSync, randomBytes, randomInt, verify } from "node:crypto";
import { type Account, type Installation, type Permissions, Refused } from "./model/records.js";
import type { Repository } from "./model/repository.js";
import { HOUR_MS, type World } from "./model/world.js";

/** One pair for the process, since making one takes a while. */
export const APP_KEYS = generateKeyPairSync("rsa", {
  modulusLength: 2048,
  publicKeyEncoding: { type: "spki", format: "pem" },
  privateKeyEncoding: { type: "pkcs1", format: "pem" },
});

export interface Token {
  readonly value: string;
  readonly actor: Account;
  readonly permissions: Permissions;
  /** Neither a person's token nor that of Actions has one. */
  readonly installation?: Installation;
  /** Left out, all of the installation's. */
  readonly repositories?: Repository[];
  expiresAt: number;
}

export type Caller = Token | "app" | "anonymous";

export class Credentials {
  readonly tokens = new Map<string, Token>();

  constructor(private readonly world: World) {}

  issue(grant: Omit<Token, "value" | "expiresAt">): Token {
    // Tokens have no fixed length.
    const value = `ghs_${randomBytes(randomInt(18, 120)).toString("hex")}`;
    const token = { ...grant, value, expiresAt: Date.now() + HOUR_MS };
    this.tokens.set(value, token);
    return token;
  }

  identify(authorization: string | undefined): Caller {
    if (!authorization) return "anonymous";
    const [scheme = "", secret = ""] = authorization.split(" ");
    const isBasic = scheme.toLowerCase() === "basic";
    const value = isBasic ? Buffer.from(secret, "base64").toString().replace(/^.*?:/, "") : secret;
    if (scheme.toLowerCase() === "bearer" && value.split(".").length === 3) return this.#verifyApp(value);

    const token = this.tokens.get(value);
    const { installation } = token ?? {};
    const isRevoked = installation && this.world.installations.get(installation.account) !== installation;
    if (!token || token.expiresAt <= Date.now() || isRevoked) throw new Refused(401, "Bad credentials");
    if (installation?.isSuspended) throw new Refused(403, "This installation has been suspended");
    return token;
  }

  #verifyApp(jwt: string): "app" {
    const [header, claims = "", signature = ""] = jwt.split(".");
    if (
      !verify("sha256", Buffer.from(`${header}.${claims}`), APP_KEYS.publicKey, Buffer.from(signature, "base64url"))
    ) {
      throw new Refused(401, "A JSON web token could not be decoded");
    }
    const { iss, iat, exp } = JSON.parse(Buffer.from(claims, "base64url").toString());
    const now = Date.now() / 1000;
    if (Number(iss) !== this.world.app.id) throw new Refused(404, "Integration not found");
    if (!(iat <= now && now < exp && exp <= now + 600)) {
      throw new Refused(401, "'Expiration time' claim ('exp') is not valid");
    }
    return "app";
  }
}

export function covers(caller: Caller, repository: Repository): caller is Token {
  if (typeof caller === "string") return false;
  const { installation, repositories } = caller;
  return (!installation || repository.installation === installation) && (repositories?.includes(repository) ?? true);
}

export function grants(permissions: Permissions, name: string, level: "read" | "write"): boolean {
  return permissions[name] === "write" || permissions[name] === level;
}

/** A private repository that the caller may not see does not exist. */
export function assertMay(caller: Caller, repository: Repository, name: string, level: "read" | "write") {
  const isCovered = covers(caller, repository);
  if (!isCovered && repository.isPrivate) throw new Refused(404, "Not Found");
  if (level === "read" && !repository.isPrivate) return;
  if (!isCovered || !grants({ metadata: "read", ...caller.permissions }, name, level)) {
    throw new Refused(403, "Resource not accessible by integration");
  }
  if (level === "write" && repository.isArchived) throw new Refused(403, "Repository was archived so is read-only.");
}
