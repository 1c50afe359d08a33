import { defineEffect, recur } from "windwire/model";
import { describe, expect, test } from "vitest";
import { COLUMNS, readBudget, spending } from "../../bench/budget.ts";
import { operationsOf } from "../../bench/operations.ts";

const LEEWAY = 0.03;

describe("the count of operations", () => {
  const countOf = (process) => operationsOf(defineEffect({ id: "counted", process }).compile(48000).body, "usual");
  const squaredTimes = (value, times) => (times ? squaredTimes(value.square(), times - 1) : value);

  test("rises by one a sample for each further product of audio", () => {
    const [few, more] = [1, 4].map((times) => countOf(([left]) => squaredTimes(left, times)));
    expect([more.sample - few.sample, more.tick - few.tick]).toEqual([3, 0]);
  });

  test("rises by one a tick for each further product of a control state", () => {
    const slow = () => recur((before) => before.add(0.5), { rate: "control" });
    const [few, more] = [1, 4].map((times) => countOf(([left]) => left.mul(squaredTimes(slow(), times))));
    expect([more.sample - few.sample, more.tick - few.tick]).toEqual([0, 3]);
  });
});

// `SET_BUDGET=1 npm run bench -- budget` rewrites the table. A commit that raises a figure says what that bought.
test("every model spends within 3 % of its budget, so that a saving is kept too", () => {
  const [budget, spent] = [readBudget(), spending()];
  expect(Object.keys(budget)).toEqual(Object.keys(spent));
  const strays = Object.entries(spent).flatMap(([id, counts]) =>
    counts.flatMap((count, i) =>
      Math.abs(count - budget[id][i]) > LEEWAY * budget[id][i]
        ? `${id}, ${COLUMNS[i]}: ${count} against ${budget[id][i]}`
        : [],
    ),
  );
  expect(strays).toEqual([]);
});
