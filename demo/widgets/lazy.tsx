import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { complain } from "../state/message.ts";

/** A view whose code is fetched when it is first opened. */
export function lazy(load: () => Promise<() => VNode>): () => VNode {
  const loaded = signal<(() => VNode) | undefined>(undefined);
  return function Lazy(): VNode {
    useEffect(
      () =>
        void load().then(
          (view) => (loaded.value = view),
          (error) => complain(error, "This view could not be loaded"),
        ),
      [],
    );
    const View = loaded.value;
    return View ? <View /> : <progress aria-label="Loading the view" />;
  };
}
