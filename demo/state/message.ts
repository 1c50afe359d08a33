import { signal } from "@preact/signals";

export const message = signal<{ text: string; isError: boolean } | undefined>(undefined);

export function tell(text: string): void {
  message.value = { text, isError: false };
}

export function errorText(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** `subject` is what it is about, such as a file's name. */
export function complain(error: unknown, subject?: string): void {
  const text = errorText(error);
  message.value = { text: subject ? `${subject}: ${text}` : text, isError: true };
}
