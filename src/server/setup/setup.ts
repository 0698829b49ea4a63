import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { Octokit } from "@octokit/rest";
import { Hono } from "hono";
import { timingSafeEqual } from "hono/utils/buffer";
import { RunnerPool } from "../../bot/isolation/runner-pool.js";
import { WorkFolder } from "../../bot/isolation/work-folder.js";
import { apiUrl, dataFolder, type Settings, settingsFormat, webUrl } from "../../bot/settings.js";
import { messageOf } from "../../errors.js";
import { listen } from "../listen.js";
import { readManifest } from "../manifest.js";
import { sdkApi } from "../sdk-api/routes.js";
import { WEBHOOK_PATH } from "../webhooks/route.js";
import { addToEnvFile, assertEnvFileWritable } from "./env-file.js";
import { problemPage, questionsPage, reviewPage, type WholeManifest } from "./pages.js";

/**
 * Leads through creating the App from app.yml, and resolves when its credentials are in `.env`. Probot's own setup
 * would contact smee.io, and let anyone who can reach the port plant credentials.
 */
export async function setUpApp(settings: Settings, onListening: (url: string) => void): Promise<void> {
  assertEnvFileWritable();
  const state = randomBytes(16).toString("hex");
  const created = new EventTarget();
  const setup = setupRoutes(settings, state, () => created.dispatchEvent(new Event("created")));
  await withSdkApi(settings, async (routes) => {
    const listener = await listen(routes.route("/", setup), settings);
    onListening(`${listener.url}/setup?state=${state}`);
    await once(created, "created");
    await listener.close();
  });
}

/** The HTTP API needs no App, so if it has its token it is served meanwhile, or for good. */
async function withSdkApi(settings: Settings, work: (routes: Hono) => Promise<void>): Promise<void> {
  const { REGRAFT_API_TOKEN: token } = settings;
  if (!token) return work(new Hono());
  const workFolder = new WorkFolder(dataFolder(settings));
  const isolation = new RunnerPool(settings, workFolder);
  try {
    await work(sdkApi({ token, settings, isolation, workFolder: workFolder.path }));
  } finally {
    await isolation.close();
    await workFolder.close();
  }
}

function setupRoutes(settings: Settings, state: string, onCreated: () => void): Hono {
  const routes = new Hono();
  routes.get("/healthz", ({ text }) => text("ok\n"));
  routes.use(async ({ req, html }, next) => {
    if (await timingSafeEqual(req.query("state") ?? "", state)) return next();
    return html(problemPage("Regraft has no App yet. Open the link that `regraft serve` printed."), 503);
  });
  routes.get("/setup", ({ html }) =>
    html(questionsPage(state, settings.REGRAFT_PUBLIC_URL ?? "", settings.GH_ORG ?? "")),
  );

  routes.get("/setup/review", ({ req, html }) => {
    const publicUrl = settingsFormat.shape.REGRAFT_PUBLIC_URL.safeParse(req.query("url")).data;
    if (!publicUrl) {
      return html(problemPage("Go back and give a whole address, as in https://regraft.example.com."), 400);
    }
    const organisation = req.query("organisation")?.trim();
    const owner = organisation ? `/organizations/${encodeURIComponent(organisation)}` : "";
    // The browser is sent back to wherever it found this page.
    const here = new URL("/setup/created", req.url);
    if (req.header("x-forwarded-proto") === "https") here.protocol = "https:";
    return html(
      reviewPage(manifestFor(publicUrl, here.href), `${webUrl(settings)}${owner}/settings/apps/new?state=${state}`),
    );
  });

  routes.get("/setup/created", async ({ req, html, redirect }) => {
    try {
      const appPage = await saveCredentials(settings, req.query("code") ?? "");
      onCreated();
      return redirect(`${appPage}/installations/new`);
    } catch (error) {
      return html(
        problemPage(`The App's key could not be had from GitHub: ${messageOf(error)}. Reload to try again.`),
        502,
      );
    }
  });
  return routes;
}

function manifestFor(publicUrl: string, redirectUrl: string): WholeManifest {
  return {
    ...readManifest(),
    url: publicUrl,
    hook_attributes: { url: publicUrl.replace(/\/+$/, "").replace(WEBHOOK_PATH, "") + WEBHOOK_PATH },
    redirect_url: redirectUrl,
  };
}

/** Returns the App's page on GitHub. */
async function saveCredentials(settings: Settings, code: string): Promise<string> {
  const { data: app } = await new Octokit({ baseUrl: apiUrl(settings) }).apps.createFromManifest({ code });
  addToEnvFile({
    APP_ID: String(app.id),
    // On one line, as Docker and systemd read such files.
    PRIVATE_KEY: Buffer.from(app.pem).toString("base64"),
    WEBHOOK_SECRET: app.webhook_secret ?? "",
  });
  return app.html_url;
}
