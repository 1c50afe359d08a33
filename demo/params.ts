import type { WaveguideSynth } from "windwire";
import { element } from "./dom.ts";

/** A slider for each parameter. One whose range spans decades moves by ratios. */
export function paramControls(synth: WaveguideSynth): HTMLElement[] {
  return Object.entries(synth.instrument.params).map(([name, { min, max, default: usual, unit, help, choices }]) => {
    const byRatio = min > 0 && max / min > 30;
    const [toSlider, fromSlider] = byRatio ? [Math.log, Math.exp] : [Number, Number];
    const slider = element("input", {
      type: "range",
      min: `${toSlider(min)}`,
      max: `${toSlider(max)}`,
      step: choices ? "1" : "any",
    });
    slider.valueAsNumber = toSlider(usual);
    const readout = element("output", {});
    const show = (value: number): string =>
      (readout.textContent = choices?.[value] ?? `${Number(value.toPrecision(3))} ${unit}`);
    show(usual);
    slider.addEventListener("input", () => {
      const value = Math.min(max, Math.max(min, fromSlider(slider.valueAsNumber)));
      synth.params[name].setValueAtTime(value, synth.immediate());
      show(value);
    });
    const title = name.replaceAll(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    return element("label", {}, title[0].toUpperCase() + title.slice(1), readout, slider, element("small", {}, help));
  });
}
