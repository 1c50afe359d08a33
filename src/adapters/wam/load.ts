import type { WebAudioModule } from "@webaudiomodules/api";
import type { BaseContext } from "tone";
import { checkKeys } from "../../base/checks.ts";
import { messageOf, WindwireError } from "../../base/error.ts";
import { toneContext } from "../tone/context.ts";
import { LoadedWam, nativeContextOf } from "./loaded.ts";

export type { LoadedWam };

/** Where a plugin is loaded, and how it starts. */
export interface LoadWamOptions {
  /** The default is Tone's current context. */
  readonly context?: BaseContext;
  /** What its `getState` once gave. */
  readonly state?: unknown;
}

interface WamClass {
  readonly isWebAudioModuleConstructor?: boolean;
  createInstance(groupId: string, context: BaseAudioContext, state?: unknown): Promise<WebAudioModule>;
}

const groups = new WeakMap<BaseAudioContext, Promise<string>>();

/** The SDK is imported late, since it needs Web Audio as soon as it loads. */
async function openGroup(context: BaseAudioContext): Promise<string> {
  const { initializeWamHost } = await import("@webaudiomodules/sdk");
  return (await initializeWamHost(context))[0];
}

/**
 * Loads a plugin by the address of its module. That runs its code with all the rights of the page, so load only what
 * you or your user chose.
 *
 * @example
 * const delay = await loadWam("/plugins/pingpongdelay/index.js");
 * rack.chain(delay, Tone.getDestination());
 */
export async function loadWam(url: string | URL, options: LoadWamOptions = {}): Promise<LoadedWam> {
  checkKeys("option", options, ["context", "state"]);
  const [context, { state }] = [toneContext(options.context), options];
  const native = nativeContextOf(context);
  try {
    const { href } = new URL(url, globalThis.document?.baseURI);
    const { default: Plugin }: { default?: WamClass } = await import(/* @vite-ignore */ /* webpackIgnore: true */ href);
    if (!Plugin?.isWebAudioModuleConstructor) throw new Error("its default export is not a Web Audio Module");
    const group = groups.get(native) ?? openGroup(native);
    groups.set(native, group);
    const module = await Plugin.createInstance(await group, native, state);
    if (state !== undefined) await module.audioNode.setState(state);
    return new LoadedWam(context, module, await module.audioNode.getParameterInfo());
  } catch (cause) {
    throw new WindwireError("unavailable", `cannot load the plugin ${url}: ${messageOf(cause)}`, { cause });
  }
}
