import { bars } from "../bars/family.ts";

/** Kettledrums. The air pulls the modes with nodal diameters to 1 : 1.5 : 2 : 2.44, and those with only circles die as a thud. */
export const timpani = bars({
  id: "timpani",
  name: "Timpani",
  family: "drums",
  range: [36, 57],
  modes: [
    [1, 0.9, 1, -2],
    [0.83, 0.09, 0.8, 3],
    [1.5, 1.4, 0.9, -1],
    [1.68, 0.12, 0.7, 0],
    [2, 1.3, 0.8, -2],
    [2.26, 0.25, 0.7, -4],
    [2.44, 1.1, 0.7, -3],
    [2.9, 0.9, 0.6, -3],
    [3.36, 0.75, 0.55, -3],
    [3.8, 0.6, 0.5, -3],
  ],
  decay: [2.6, 0.75],
  contact: [1, 0.7],
  mallet: 0.06,
  knock: [1.1, 1],
  twang: 21,
  width: 0.45,
  body: { lowest: 45, highest: 5000, dense: { from: 500, share: 0.2, spacing: 7, decay: 1.5, pattern: 6 } },
  levels: [-15.5, -15.5, -15.5],
});
