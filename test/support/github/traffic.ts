import type { Caller } from "./credentials.js";
import type { Repository } from "./model/repository.js";

export interface Call {
  /**
   * A route as GitHub documents it, such as `POST /repos/{owner}/{repo}/pulls`. For git it is `git fetch-start` or
   * `git push-start`, when refs are first listed, and then `git fetch` or `git push`.
   */
  readonly route: string;
  readonly url: string;
  readonly caller: Caller;
  readonly repository?: Repository;
  readonly body?: unknown;
  status?: number;
}

export type Match = string | RegExp | ((call: Call) => boolean);

export interface Fault {
  /** 502 by default. */
  status?: number;
  message?: string;
  headers?: Record<string, string>;
  /** The request is carried out, and only its answer is lost. */
  isCarriedOut?: boolean;
}

export interface Answer {
  status: number;
  headers?: Record<string, string>;
  body?: string | Buffer;
}

export function jsonAnswer(status: number, value: unknown, headers: Record<string, string> = {}): Answer {
  // JSON.stringify has no way to write a number past 2^53.
  const marked = JSON.stringify(value, (_key, part) => (typeof part === "bigint" ? `bigint:${part}` : part));
  const body = marked?.replace(/"bigint:(\d+)"/g, "$1");
  return { status, headers: { "content-type": "application/json; charset=utf-8", ...headers }, body };
}

function matches(match: Match, call: Call): boolean {
  if (typeof match === "function") return match(call);
  return typeof match === "string" ? call.route === match : match.test(call.route);
}

interface Trap {
  readonly match: Match;
  remaining: number;
  readonly action?: (call: Call) => unknown;
  readonly fault?: Fault;
}

/** The record of requests, and the faults that are waiting for one. */
export class Traffic {
  calls: Call[] = [];
  #traps: Trap[] = [];

  /** Runs `action`, and waits for it, before the next matching request is handled. */
  before(match: Match, action: (call: Call) => unknown, times = 1) {
    this.#traps.push({ match, action, remaining: times });
  }

  fail(match: Match, fault: Fault = {}, times = 1) {
    this.#traps.push({ match, fault, remaining: times });
  }

  /** Answers as GitHub does at a secondary rate limit. */
  throttle(match: Match, retryAfterSeconds = 1, times = 1) {
    const headers = { "retry-after": String(retryAfterSeconds) };
    this.fail(match, { status: 403, message: "You have exceeded a secondary rate limit.", headers }, times);
  }

  matching(match: Match): Call[] {
    return this.calls.filter((call) => matches(match, call));
  }

  /** Pushes, and the API requests that change a repository. */
  get writes(): Call[] {
    return this.matching(/^(git push$|(POST|PUT|PATCH|DELETE) \/(repos|graphql))/);
  }

  async pass(call: Call, carryOut: () => Answer | Promise<Answer>): Promise<Answer> {
    this.calls.push(call);
    let fault: Fault | undefined;
    for (const trap of this.#traps) {
      if (trap.remaining === 0 || (fault && trap.fault) || !matches(trap.match, call)) continue;
      trap.remaining--;
      fault ??= trap.fault;
      await trap.action?.(call);
    }
    if (fault?.isCarriedOut) await carryOut();
    const answer = fault
      ? jsonAnswer(fault.status ?? 502, { message: fault.message ?? "Server Error" }, fault.headers)
      : await carryOut();
    call.status = answer.status;
    return answer;
  }
}
