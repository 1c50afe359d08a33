/** The built site keeps its files for use with no network, so a new version has to be let in. */
import { signal } from "@preact/signals";
import { registerSW } from "virtual:pwa-register";
import { store } from "./lab.ts";

/** Milliseconds between looks for a new version, in a page that stays open. */
const INTERVAL = 3_600_000;

/** While a new version waits: takes it, and reloads. */
export const update = signal<(() => Promise<void>) | undefined>(undefined);

export function watchForUpdates(): void {
  const take = registerSW({
    onNeedRefresh: () => (update.value = () => store.settled().then(() => take())),
    onRegisteredSW: (_, registration) => setInterval(() => registration?.update().catch(() => undefined), INTERVAL),
  });
}
