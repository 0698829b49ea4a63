import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import os from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { RestApi, refusal } from "./api/rest-api.js";
import { APP_KEYS, Credentials } from "./credentials.js";
import { GitHttp } from "./git-http.js";
import { type Installation, MAINTAINER, type Permissions, Refused } from "./model/records.js";
import { Repository, type RepositoryOptions } from "./model/repository.js";
import { World } from "./model/world.js";
import { type Answer, jsonAnswer, Traffic } from "./traffic.js";
import { installationView, userView } from "./views.js";

/**
 * A strict stand-in for GitHub on loopback, with real git repositories. People act through the `Repository` that
 * `createRepository` returns, and through its pull requests and issues.
 */
export class FakeGitHub {
  readonly privateKey = APP_KEYS.privateKey;
  readonly traffic = new Traffic();
  readonly #world: World;
  readonly #credentials: Credentials;
  readonly #api: RestApi;
  readonly #git: GitHttp;

  private constructor(
    private readonly server: http.Server,
    readonly url: string,
  ) {
    this.#world = new World(url, fs.mkdtempSync(path.join(os.tmpdir(), "regraft-github-")));
    this.#credentials = new Credentials(this.#world);
    this.#api = new RestApi(this.#world, this.#credentials, this.traffic);
    this.#git = new GitHttp(this.#world, this.#credentials, this.traffic);
    server.on("request", async (request, response) => {
      const { status, headers, body } = await this.#answer(request);
      response.writeHead(status, headers).end(body);
    });
  }

  static async start(): Promise<FakeGitHub> {
    const server = http.createServer({ keepAliveTimeout: 60_000 }).listen(0, "127.0.0.1");
    await once(server, "listening");
    return new FakeGitHub(server, `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  }

  async stop() {
    this.server.closeAllConnections();
    await once(this.server.close(), "close");
    await fs.promises.rm(this.#world.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  get apiUrl() {
    return `${this.url}/api/v3`;
  }

  /** The App's own `permissions` and `events`. */
  get app() {
    return this.#world.app;
  }

  get appId() {
    return this.#world.app.id;
  }

  /** The account as which the App acts. */
  get bot() {
    return this.#world.bot;
  }

  get webhooks() {
    return this.#world.webhooks;
  }

  /** Requests that broke GitHub's schemas or met no route, and faults of the stand-in itself. It should stay empty. */
  get violations() {
    return this.#api.violations;
  }

  /** Every token that was ever issued. */
  get tokens() {
    return [...this.#credentials.tokens.values()];
  }

  /** The variables that point `regraft serve` here. */
  get environment() {
    return {
      APP_ID: String(this.appId),
      PRIVATE_KEY: this.privateKey,
      WEBHOOK_SECRET: this.webhooks.secret,
      GHE_HOST: new URL(this.url).host,
      GHE_PROTOCOL: "http",
    };
  }

  createRepository(fullName: string, options: RepositoryOptions = {}): Repository {
    const [owner = "", name = ""] = fullName.split("/");
    return new Repository(this.#world, this.#world.account(owner, "Organization"), name, options);
  }

  /** Its `permissions` and `quota` can be changed. */
  installationOn(login: string): Installation {
    const installation = this.#world.installations.get(this.#world.account(login));
    if (!installation) throw new Error(`The App is not installed on ${login}.`);
    return installation;
  }

  uninstall(login: string) {
    const installation = this.installationOn(login);
    this.#emitInstallation("deleted", installation);
    for (const repository of this.#world.repositoriesOf(installation)) repository.installation = undefined;
    this.#world.installations.delete(installation.account);
  }

  suspend(login: string, isSuspended = true) {
    this.installationOn(login).isSuspended = isSuspended;
    this.#emitInstallation(isSuspended ? "suspend" : "unsuspend", this.installationOn(login));
  }

  /** The `GITHUB_TOKEN` of a workflow run or, with `person`, that person's token for the repository. */
  tokenFor(
    repository: Repository,
    { person, permissions = this.#world.app.permissions }: { person?: string; permissions?: Permissions } = {},
  ) {
    const actor = person ? this.#world.account(person) : this.#world.actionsBot;
    return this.#credentials.issue({ actor, permissions, repositories: [repository] }).value;
  }

  expireTokens() {
    for (const token of this.#credentials.tokens.values()) token.expiresAt = 0;
  }

  #emitInstallation(action: string, installation: Installation) {
    const repositories = this.#world.repositoriesOf(installation).map(({ summary }) => summary);
    const sender = userView(this.#world.account(MAINTAINER));
    this.webhooks.emit("installation", { action, installation: installationView(installation), repositories, sender });
  }

  async #answer(request: http.IncomingMessage): Promise<Answer> {
    const url = new URL(request.url ?? "/", this.url);
    const isApi = url.pathname.startsWith("/api/");
    try {
      return await (isApi ? this.#api : this.#git).answer(request, url, await buffer(request));
    } catch (error) {
      if (error instanceof Refused) return isApi ? refusal(error) : gitRefusal(error);
      // A client that was killed halfway through its request is no fault of the stand-in.
      if (request.complete) {
        this.violations.push(`${request.method} ${request.url}: ${error instanceof Error ? error.stack : error}`);
      }
      return jsonAnswer(500, { message: "Server Error" });
    }
  }
}

function gitRefusal({ status, message }: Refused): Answer {
  const challenge = status === 401 && { "www-authenticate": 'Basic realm="GitHub"' };
  return { status, headers: { "content-type": "text/plain", ...challenge }, body: message };
}
