import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { LoadedWam } from "windwire/wam";
import { addPlugin, plugins, setPlugins } from "../sound/output.ts";
import { complain } from "../state/message.ts";
import { Panel } from "../widgets/basics.tsx";
import { Ordering } from "./rack/ordering.tsx";

function PluginFace({ plugin: { module }, index }: { plugin: LoadedWam; index: number }): VNode {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const made = module.createGui().catch((error) => complain(error, "The plugin's panel"));
    void made.then((panel) => panel && frame.current?.replaceChildren(panel));
    return () => void made.then((panel) => panel && module.destroyGui(panel));
  }, [module]);
  return (
    <div class="effect">
      <div class="row">
        <h3>{module.name}</h3>
        <Ordering what={`plugin ${index + 1}`} list={plugins.value} index={index} onChange={setPlugins} />
      </div>
      <div class="plugin" ref={frame} />
    </div>
  );
}

export function PluginPanel(): VNode {
  const [isLoading, setLoading] = useState(false);
  const add = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    setLoading(true);
    await addPlugin(`${new FormData(event.currentTarget as HTMLFormElement).get("url")}`.trim()).catch((error) =>
      complain(error, "Plugin"),
    );
    setLoading(false);
  };
  return (
    <Panel title="Web Audio Modules">
      {plugins.value.map((plugin, index) => (
        <PluginFace key={plugin.module.instanceId} {...{ plugin, index }} />
      ))}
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
        They come last, on all that the page plays. A plugin's code runs in this page, so add only one that you trust.
        Links and files leave it out.
      </p>
    </Panel>
  );
}
