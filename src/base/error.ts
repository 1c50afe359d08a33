/** What kind of thing went wrong. */
export type ErrorCode = "unknown-name" | "bad-value" | "bad-file" | "bad-model" | "too-large" | "unavailable";

/** The error that Windwire throws for input it cannot use. The message is one line that names the cause. */
export class WindwireError extends Error {
  /** Always "WindwireError". */
  override readonly name = "WindwireError";
  /** The kind of error, for a program to tell them apart. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
