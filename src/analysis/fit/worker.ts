/** Runs one fit, away from the page's thread. */
import { type ErrorCode, messageOf, WindwireError } from "../../base/error.ts";
import { fitRecordings, type Fitted, type Hints } from "./fitter.ts";
import type { Recording } from "./recordings.ts";

export interface Request {
  readonly recordings: readonly Recording[];
  readonly hints: Hints;
}

export type Reply =
  { readonly done: number } | { readonly fitted: Fitted } | { readonly code: ErrorCode; readonly message: string };

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", ({ data: { recordings, hints } }: MessageEvent<Request>) => {
  fitRecordings(recordings, hints, (done) => reply({ done })).then(
    (fitted) => reply({ fitted }),
    (error) => reply({ code: error instanceof WindwireError ? error.code : "unavailable", message: messageOf(error) }),
  );
});
