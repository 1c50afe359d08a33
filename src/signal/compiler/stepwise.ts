/** Work that pauses every few milliseconds, so that a page can do it between its other tasks. */
export type Stepwise<Result> = Generator<void, Result, void>;

/** A loop over a program's steps pauses after this many. */
export const STEPS_AT_A_TIME = 128;

export function finish<Result>(work: Stepwise<Result>): Result {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
