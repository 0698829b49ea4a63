import type { Job, Outcome } from "./drivers.js";
import type { Received, Reply } from "./server.js";

/** One expectation, which holds for every SDK. `requests` and `outcome` need only be part of what is seen. */
export interface WireCase extends Omit<Job, "baseUrl"> {
  title: string;
  /** By default, one 204. */
  replies?: Reply[];
  /** Every request that arrives. A number says only how many. */
  requests: Partial<Received>[] | number;
  outcome?: Outcome;
  check?(requests: Received[]): void;
  /** `closed` is a port on which nothing listens. The others are servers in the spec, so no base URL is given. */
  server?: "closed" | "default-server" | "own-server";
  /** It depends on a time limit, so it runs when the machine is not busy with the other cases. */
  isTimed?: boolean;
  /** A driver to which it does not apply. */
  except?: string;
}

export const NOTE = { id: "n1", title: "Hi" };
export const OK = { json: NOTE };

/** A failure that asks for no pause. */
export const failure = (status: number): Reply => ({
  status,
  headers: { "retry-after": "0" },
  json: { message: "No" },
});

/** A redirect within the case's base URL. */
export const redirect = (status: number, path = "/moved"): Reply => ({
  status,
  headers: { location: `{base}${path}` },
});
