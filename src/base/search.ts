/** The first place in a list at which `isReached` holds, given that it holds from there on. It is the list's length if there is none. */
export function firstReached<Item>(list: ArrayLike<Item>, isReached: (item: Item) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isReached(list[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
