import { createHmac, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";

const ANSWER_LIMIT_MS = 10_000;

export interface WebhookEvent {
  readonly name: string;
  /** The same for every delivery of the event. */
  readonly guid: string;
  readonly payload: { action?: string; installation?: { id: number }; repository?: { id: number } };
}

export interface Delivery extends WebhookEvent {
  /** Past 2^53, as GitHub's are. */
  readonly id: bigint;
  readonly at: number;
  /** 0 if there was no answer. */
  readonly status: number;
}

/** Signs and sends webhooks. Like GitHub, it keeps a record and never tries twice by itself. */
export class Webhooks {
  readonly secret = `webhook-secret-${randomUUID()}`;
  readonly deliveries: Delivery[] = [];
  /** Where they are sent. While it is unset, each is recorded as failed. */
  url?: string;
  /** Takes them in this process instead, at once. */
  receiver?: (event: WebhookEvent) => unknown;
  /** The delay of each copy of an event: `[]` drops it, `[0, 0]` sends it twice, `[50]` lets others overtake it. */
  plan: (event: WebhookEvent) => number[] = () => [0];
  readonly #underWay = new Set<Promise<void>>();

  constructor(private readonly subscribed: string[]) {}

  emit(name: string, payload: object) {
    if (!this.subscribed.includes(name)) return;
    const event = { name, guid: randomUUID(), payload: JSON.parse(JSON.stringify(payload)) };
    const delays = this.plan(event);
    if (delays.length === 0) this.#record(event, 0);
    for (const delay of delays) this.send(event, delay);
  }

  send(event: WebhookEvent, delay = 0) {
    const sending = (delay > 0 ? sleep(delay).then(() => this.#post(event)) : this.#post(event))
      .then((status) => this.#record(event, status))
      .finally(() => this.#underWay.delete(sending));
    this.#underWay.add(sending);
  }

  get isBusy() {
    return this.#underWay.size > 0;
  }

  /** Resolves when every webhook so far has been answered or has failed. */
  async delivered() {
    while (this.isBusy) await Promise.all(this.#underWay);
  }

  /** The request that carries an event. */
  request({ name, guid, payload }: WebhookEvent, secret = this.secret) {
    const body = JSON.stringify(payload);
    const headers = {
      "content-type": "application/json",
      "x-github-event": name,
      "x-github-delivery": guid,
      "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
    };
    return { method: "POST", headers, body };
  }

  async #post(event: WebhookEvent): Promise<number> {
    if (this.receiver) {
      await this.receiver(event);
      return 200;
    }
    if (!this.url) return 0;
    try {
      const response = await fetch(this.url, { ...this.request(event), signal: AbortSignal.timeout(ANSWER_LIMIT_MS) });
      await response.arrayBuffer();
      return response.status;
    } catch {
      return 0;
    }
  }

  #record({ name, guid, payload }: WebhookEvent, status: number) {
    const id = 2n ** 61n + BigInt(this.deliveries.length) + 1n;
    this.deliveries.push({ name, guid, payload, id, at: Date.now(), status });
  }
}
