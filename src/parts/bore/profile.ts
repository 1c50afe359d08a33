import { checkWhole } from "../../base/checks.ts";
import { sum } from "../../signal/math.ts";
import { twoPort } from "../waveguide/junction.ts";
import { openEnd } from "./bell.ts";
import { endAperture, toneHole, type ToneHoleOptions } from "./hole.ts";
import { type Bore, cylinder, type CylinderOptions } from "./tube.ts";
import { WindwireError } from "../../base/error.ts";

const MOST_SECTIONS = 128;

/** One cylinder in a row of them. */
export interface BoreSection extends CylinderOptions {
  /** A hole at the section's far end. The last section can have none. */
  readonly hole?: ToneHoleOptions;
}

/** Cylinders in a row, joined by scattering junctions and tone holes, and open at the far end. */
export function boreProfile(sections: readonly BoreSection[]): Bore {
  const last = checkWhole("the number of a bore's sections", sections?.length, 1, MOST_SECTIONS) - 1;
  if (sections[last].hole)
    throw new WindwireError("bad-model", "the last section of a bore ends in the open, and cannot have a hole");
  const tubes = sections.map((section) => {
    const { hole: _, ...tube } = section;
    return cylinder(tube);
  });
  const leaks = tubes.slice(1).flatMap(({ left }, i) => {
    const { hole } = sections[i];
    if (hole) return [toneHole(tubes[i].right, left, hole)];
    twoPort(tubes[i].right, left);
    return [];
  });
  const { radius } = sections[last];
  return {
    tubes,
    port: tubes[0].left,
    sound: openEnd({ radius })
      .radiate(tubes[last].right)
      .add(sum(leaks).div(endAperture(radius))),
  };
}
