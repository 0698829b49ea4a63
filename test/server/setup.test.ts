import fs from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { regraft } from "../support/cli.js";
import { ServeProcess, until } from "../support/deployment/serve-process.js";
import { folderWith } from "../support/folder.js";
import { MANIFEST_CODE } from "../support/github/routes/app.js";
import { startGitHub } from "./in-process-server.js";

const TOKEN = "a-token-for-the-http-api";

describe("regraft serve", () => {
  it("leads through creating the App when it has no credentials, and then serves it", async () => {
    const github = await startGitHub();
    const { GHE_HOST } = github.environment;
    const kept = `\ufeff# Mine\r\nAPP_ID=\r\nGHE_HOST=${GHE_HOST}\r\nREGRAFT_ALOWED_HOSTS=a\r\nGHE_PROTOCOL=http`;
    const folder = folderWith({ ".env": kept });
    const environment = {
      HOST: "127.0.0.1",
      PORT: "0",
      REGRAFT_DATA_DIR: folder.path("data"),
      REGRAFT_API_TOKEN: TOKEN,
    };
    const serve = new ServeProcess({ environment, cwd: folder.root });
    onTestFinished(() => serve.stop("SIGKILL"));
    const link = new URL(await serve.printed(/(http:\S+)\n/));
    const visit = (path, query) => fetch(`${link.origin}${path}?${new URLSearchParams(query)}`, { redirect: "manual" });
    const state = link.searchParams.get("state");

    const asking = await fetch(`${link.origin}/sdk`, { method: "POST", headers: { authorization: `Bearer ${TOKEN}` } });
    expect(await asking.json()).toEqual({ error: expect.stringContaining("not multipart") });
    expect(await (await fetch(link)).text()).toContain('name="url"');
    expect((await visit("/setup/created", { code: MANIFEST_CODE, state: "a guess" })).status).toBe(503);
    expect((await visit("/setup/review", { state, url: "example" })).status).toBe(400);
    const review = await (
      await visit("/setup/review", { state, url: "https://regraft.example.com/", organisation: "acme" })
    ).text();
    expect(review).toContain(`action="${github.url}/organizations/acme/settings/apps/new?state=${state}"`);
    expect(JSON.parse(/name="manifest" value="(.*?)"/.exec(review)[1].replaceAll("&quot;", '"'))).toMatchObject({
      public: false,
      default_permissions: { contents: "write" },
      hook_attributes: { url: "https://regraft.example.com/api/github/webhooks" },
      redirect_url: `${link.origin}/setup/created`,
    });

    expect((await visit("/setup/created", { state, code: "expired" })).status).toBe(502);
    const created = await visit("/setup/created", { state, code: MANIFEST_CODE });
    expect(created.headers.get("location")).toBe(`${github.url}/apps/regraft/installations/new`);
    expect(folder.read(".env")).toMatch(/^# Mine\n.*GHE_PROTOCOL=http\nAPP_ID=4242\n/s);
    expect(fs.statSync(folder.path(".env")).mode & 0o777).toBe(0o600);

    github.webhooks.url = `${await serve.url()}/api/github/webhooks`;
    github.createRepository("acme/shop", { isInstalled: false }).install();
    await until(
      "the App to look at its repositories",
      () => github.traffic.matching("GET /installation/repositories").length > 0,
    );
    await github.webhooks.delivered();
    expect(github.webhooks.deliveries).toMatchObject([{ name: "installation", status: 200 }]);
    expect(await serve.stop()).toBe(0);
    expect(serve.output).toContain("Did you mean REGRAFT_ALLOWED_HOSTS?");
  });

  it("exits with 2 at a role that does not exist", () => {
    expect(regraft(folderWith(), ["serve", "--role", "workers"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"worker"'),
    });
  });
});
