import { APIAbortError, APIConnectionError, APIError } from "./errors.js";

const PASSING_STATUSES = [408, 500, 502, 503, 504];
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 8_000;
const LONGEST_REQUESTED_PAUSE_MS = 60_000;

/** The connection was never made, so the server cannot have acted on the request. */
export class NotConnectedError extends APIConnectionError {
  override name = "APIConnectionError";
}

/** How long to wait before trying again, or undefined if that would be useless or unsafe. */
export function pauseBeforeRetry(error: unknown, isHarmless: boolean, retriesSoFar: number): number | undefined {
  const status = error instanceof APIError ? error.status : 0;
  const wasNotCarriedOut = status === 429 || error instanceof NotConnectedError;
  const isPassing = PASSING_STATUSES.includes(status) || error instanceof APIConnectionError;
  if (!wasNotCarriedOut && !(isPassing && isHarmless)) return undefined;

  const requested = error instanceof APIError ? requestedPause(error.headers.get("retry-after")) : undefined;
  if (requested !== undefined) return requested <= LONGEST_REQUESTED_PAUSE_MS ? requested : undefined;
  return Math.min(FIRST_PAUSE_MS * 2 ** retriesSoFar, LONGEST_PAUSE_MS) * (1 - Math.random() / 4);
}

function requestedPause(retryAfter: string | null): number | undefined {
  if (!retryAfter) return undefined;
  const pause = Number.isNaN(Number(retryAfter)) ? Date.parse(retryAfter) - Date.now() : Number(retryAfter) * 1000;
  return Number.isNaN(pause) ? undefined : Math.max(pause, 0);
}

export async function sleep(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const elapsed = new Promise((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  await unlessAborted(elapsed, signal).finally(() => clearTimeout(timer));
}

/** Stops waiting when the signal fires. The work itself goes on, as others may be waiting for it. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(abortError(signal));
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

export function abortError(signal: AbortSignal): APIAbortError {
  return new APIAbortError("The request was cancelled.", { cause: signal.reason });
}
