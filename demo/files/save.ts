/** Files that go out. */
import { store } from "../state/lab.ts";
import { complain, tell } from "../state/message.ts";
import { backupOf } from "../store/formats/backup.ts";

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** If the browser refuses the clipboard, the text is saved as a file. */
export async function copy(what: string, text: string, fileName: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    tell(`${what} is on the clipboard.`);
  } catch {
    download(fileName, text);
    complain(`The browser refused the clipboard, so it was saved as ${fileName}.`);
  }
}

export function saveLibrary(): void {
  download(`windwire-library-${new Date().toLocaleDateString("sv")}.json`, backupOf(store.doc.peek()));
}
