import { spawn } from "node:child_process";
import fs from "node:fs";
import type { IncomingMessage } from "node:http";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { assertMay, type Caller, type Credentials, grants, type Token } from "./credentials.js";
import { GIT_ENVIRONMENT, NO_COMMIT } from "./model/bare-git.js";
import { notFound, Refused } from "./model/records.js";
import type { Repository } from "./model/repository.js";
import type { World } from "./model/world.js";
import type { Answer, Traffic } from "./traffic.js";

const GIT_PATH = /^\/([^/]+\/[^/]+)\.git(\/(?:info\/refs|git-upload-pack|git-receive-pack))$/;

// Without the permission, a workflow file may be pushed only if some branch has the very same one.
const WORKFLOW_HOOK = `#!/bin/sh
while read -r old new ref; do
  [ "$new" = ${NO_COMMIT} ] || git ls-tree -r "$new" .github/workflows/
done | while read -r entry; do
  git for-each-ref --format='%(objectname)' refs/heads | while read -r head; do
    git ls-tree -r "$head" .github/workflows/
  done | grep -qxF "$entry" || { echo "workflow<$(echo "$entry" | cut -f2)>"; exit 1; }
done
`;

interface GitRequest {
  readonly http: IncomingMessage;
  readonly url: URL;
  readonly body: Buffer;
  readonly repository: Repository;
  readonly endpoint: string;
}

/** Git's smart protocol, served by `git http-backend` behind GitHub's checks. */
export class GitHttp {
  readonly #hooks: string;

  constructor(
    private readonly world: World,
    private readonly credentials: Credentials,
    private readonly traffic: Traffic,
  ) {
    this.#hooks = path.join(world.folder, "hooks");
    fs.mkdirSync(this.#hooks);
    fs.writeFileSync(path.join(this.#hooks, "pre-receive"), WORKFLOW_HOOK, { mode: 0o755 });
  }

  async answer(http: IncomingMessage, url: URL, sent: Buffer): Promise<Answer> {
    const [, name = "", endpoint = ""] = GIT_PATH.exec(url.pathname) ?? notFound();
    const repository = this.world.names.get(name.toLowerCase());
    const isPush = url.href.endsWith("git-receive-pack");
    const caller = this.credentials.identify(http.headers.authorization);
    if (caller === "anonymous" && (isPush || repository?.isPrivate !== false)) {
      throw new Refused(401, "Authentication required");
    }
    if (!repository) throw new Refused(404, "Repository not found.");
    assertMay(caller, repository, "contents", isPush ? "write" : "read");

    const body = http.headers["content-encoding"] === "gzip" ? gunzipSync(sent) : sent;
    const request = { http, url, body, repository, endpoint };
    // Before a large push, git sends an empty one to try its credentials.
    const isStart = http.method === "GET" || body.toString("latin1", 0, 4) === "0000";
    const route = `git ${isPush ? "push" : "fetch"}${isStart ? "-start" : ""}`;
    return this.traffic.pass({ route, url: url.href, caller, repository }, () =>
      route === "git push" && isToken(caller) ? this.#receive(request, caller) : backend(request),
    );
  }

  async #receive(request: GitRequest, token: Token): Promise<Answer> {
    const { repository } = request;
    const updates = updatesOf(request.body);
    const refs = updates.map(({ ref }) => ref);
    const guarded = refs.find((ref) => repository.protectedBranches.has(ref.replace("refs/heads/", "")));
    if (guarded) {
      const message = `error: GH006: Protected branch update failed for ${guarded}.\n`;
      return rejection(refs, "protected branch hook declined", message);
    }
    const answer = await backend(request, grants(token.permissions, "workflows", "write") ? undefined : this.#hooks);
    const report = String(answer.body);
    const [, workflow] = /workflow<(.*?)>/.exec(report) ?? [];
    if (workflow) {
      const reason = `refusing to allow a GitHub App to create or update workflow \`${workflow}\` without \`workflows\` permission`;
      return rejection(refs, reason);
    }
    for (const { ref, before, after } of updates) {
      if (report.includes(`ok ${ref}\n`)) repository.refMoved(ref, before, after, token.actor);
    }
    return answer;
  }
}

function isToken(caller: Caller): caller is Token {
  return typeof caller !== "string";
}

function updatesOf(body: Buffer) {
  const commands = body.toString("utf8", 0, body.includes("0000PACK") ? body.indexOf("0000PACK") + 4 : body.length);
  const commit = (sha: string | undefined) => (sha === NO_COMMIT ? undefined : sha);
  const lines = commands.slice(0, -4).matchAll(/(\w{40}) (\w{40}) (refs\/.+?)(?=\0|\w{44} \w{40} |$)/g);
  return [...lines].map(([, before, after, ref = ""]) => ({ ref, before: commit(before), after: commit(after) }));
}

function packet(text: string) {
  return `${(Buffer.byteLength(text) + 4).toString(16).padStart(4, "0")}${text}`;
}

/** A refusal in GitHub's own words, which a hook cannot give. */
function rejection(refs: string[], reason: string, message?: string): Answer {
  const report = `${packet("unpack ok\n")}${refs.map((ref) => packet(`ng ${ref} ${reason}\n`)).join("")}0000`;
  const body = `${message ? packet(`\x02${message}`) : ""}${packet(`\x01${report}`)}0000`;
  return { status: 200, headers: { "content-type": "application/x-git-receive-pack-result" }, body };
}

async function backend({ http, url, body, repository, endpoint }: GitRequest, hooks?: string): Promise<Answer> {
  const child = spawn("git", [...(hooks ? ["-c", `core.hooksPath=${hooks}`] : []), "http-backend"], {
    stdio: ["pipe", "pipe", "ignore"],
    env: {
      ...GIT_ENVIRONMENT,
      GIT_PROJECT_ROOT: repository.git.folder,
      GIT_HTTP_EXPORT_ALL: "1",
      GIT_PROTOCOL: String(http.headers["git-protocol"] ?? ""),
      PATH_INFO: endpoint,
      QUERY_STRING: url.search.slice(1),
      REQUEST_METHOD: http.method,
      CONTENT_TYPE: http.headers["content-type"],
      REMOTE_USER: "token",
    },
  });
  child.stdin.on("error", () => undefined).end(body);
  const output = await buffer(child.stdout);
  const split = output.indexOf("\r\n\r\n");
  const lines = output.toString("latin1", 0, split).split("\r\n");
  const { Status = "200", ...headers } = Object.fromEntries(lines.map((line) => line.split(": ")));
  return { status: Number.parseInt(Status, 10), headers, body: output.subarray(split + 4) };
}
