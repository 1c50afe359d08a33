import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { plugin, setPlugin } from "../sound/output.ts";
import { complain } from "../state/message.ts";
import { Panel } from "../widgets/basics.tsx";

export function PluginPanel(): VNode {
  const [isLoading, setLoading] = useState(false);
  const frame = useRef<HTMLDivElement>(null);
  const module = plugin.value?.module;
  useEffect(() => {
    const made = module?.createGui().catch((error) => complain(error, "The plugin's panel"));
    void made?.then((panel) => panel && frame.current?.replaceChildren(panel));
    return () => void made?.then((panel) => panel && module?.destroyGui(panel));
  }, [module]);
  const add = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    setLoading(true);
    await setPlugin(`${new FormData(event.currentTarget as HTMLFormElement).get("url")}`.trim()).catch((error) =>
      complain(error, "Plugin"),
    );
    setLoading(false);
  };
  if (module) {
    return (
      <Panel title={`Plugin: ${module.name}`} tools={<button onClick={() => setPlugin()}>Remove plugin</button>}>
        <div class="plugin" ref={frame} />
      </Panel>
    );
  }
  return (
    <Panel title="Plugin">
      <form class="row" onSubmit={add}>
        <input
          name="url"
          type="text"
          required
          aria-label="Address of a Web Audio Module"
          placeholder="Address of a Web Audio Module effect"
        />
        <button disabled={isLoading}>Add effect</button>
      </form>
      <p class="help">
        A plugin's code runs in this page, so add only one that you trust. Links and exports leave it out.
      </p>
    </Panel>
  );
}
