import { Hono, type MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import type { Logger } from "pino";
import { Probot, ProbotOctokit } from "probot";
import { MB } from "../../bot/units.js";
import { withDeadline } from "../../bot/worker/deadline.js";
import { parseJson } from "../../syntax/json.js";
import type { AppIdentity } from "../app-identity.js";
import type { Intake, Reception } from "./intake.js";

export const WEBHOOK_PATH = "/api/github/webhooks";

const MAX_PAYLOAD_BYTES = 25 * MB;
/** GitHub waits 10 s. */
const ENQUEUE_LIMIT_MS = 5000;

const countBytes = bodyLimit({ maxSize: MAX_PAYLOAD_BYTES });
/** `bodyLimit` turns every body into a web stream, which is slow, and needless where the length is stated. */
const limitPayload: MiddlewareHandler = (context, next) =>
  Number(context.req.header("content-length")) <= MAX_PAYLOAD_BYTES ? next() : countBytes(context, next);

interface WebhookParts extends AppIdentity {
  readonly secret: string;
  readonly intake: Intake;
  readonly log: Logger;
  onWebhook(result: Reception | "bad-signature" | "not-queued"): void;
}

/**
 * A webhook is verified, enqueued and answered, nothing more. The route is ours because Probot's own reads a body of
 * any size, and answers 202 to a webhook that it has yet to lose.
 */
export async function webhookRoute({ intake, log, onWebhook, ...credentials }: WebhookParts): Promise<Hono> {
  // No handler calls GitHub, so the client that Probot makes for each event needs no throttle.
  const Octokit = ProbotOctokit.defaults({ throttle: { enabled: false } });
  const probot = await new Probot({ ...credentials, log, Octokit }).ready();
  probot.onAny(async ({ id, name, payload }) => {
    const late = (): Error => new Error("The queue does not answer.");
    const reception = await withDeadline(intake.accept({ id, name, payload }), ENQUEUE_LIMIT_MS, late);
    log[reception === "ignored" ? "debug" : "info"]({ delivery: id, event: name, reception }, "Received a webhook.");
    onWebhook(reception);
  });

  return new Hono().post(WEBHOOK_PATH, limitPayload, async ({ req, text }) => {
    const { "x-github-delivery": id, "x-github-event": name, "x-hub-signature-256": signature } = req.header();
    const body = await req.text();
    if (!body || !signature || !(await probot.webhooks.verify(body, signature))) {
      log.warn({ delivery: id }, "A webhook's signature is wrong. If GitHub sent it, check WEBHOOK_SECRET.");
      onWebhook("bad-signature");
      return text("The signature does not match.\n", 401);
    }
    const payload = parseJson(body);
    const isWhole = id && name && payload instanceof Object;
    if (!isWhole) return text("A webhook has a delivery id, an event name and a JSON body.\n", 400);
    try {
      await probot.receive({ id, name, payload } as Parameters<Probot["receive"]>[0]);
      return text("ok\n");
    } catch {
      // Probot has logged the cause.
      onWebhook("not-queued");
      return text("The webhook could not be queued. It will be recovered from the App's deliveries.\n", 503);
    }
  });
}
