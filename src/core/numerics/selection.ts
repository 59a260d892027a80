/** Random values need far fewer rounds. More mean an order that defeats the pivots, and would take quadratic time. */
const MOST_ROUNDS = 100;

/** Quickselect. Rearranges values[from..to) so that `index` holds what sorting would put there, with none larger before it. */
export function select(values: Float64Array, index: number, from = 0, to = values.length): number {
  for (let last = to - 1, round = 0; from < last; round++) {
    if (round === MOST_ROUNDS) return values.subarray(from, last + 1).sort()[index - from];
    const [first, middle, end] = [values[from], values[(from + last) >>> 1], values[last]];
    const pivot = Math.max(Math.min(first, middle), Math.min(Math.max(first, middle), end));
    let left = from;
    let right = last;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const kept = values[left];
      values[left++] = values[right];
      values[right--] = kept;
    }
    if (index <= right) last = right;
    else if (index >= left) from = left;
    else break;
  }
  return values[index];
}

const PILOT_SIZE = 4096;

/** `select` for an index near the end. A pilot sample finds a threshold that few values exceed, and only those are searched. */
export function selectHigh(values: Float64Array, index: number): number {
  if (values.length < 16 * PILOT_SIZE) return select(values, index);
  const share = Math.max(index / values.length - 0.01, 0);
  const threshold = select(values.slice(0, PILOT_SIZE), Math.floor(share * PILOT_SIZE));
  let start = values.length;
  for (let place = start - 1; place >= 0; place--) {
    const value = values[place];
    if (!(value > threshold)) continue;
    values[place] = values[--start];
    values[start] = value;
  }
  return start <= index ? select(values, index, start) : select(values, index, 0, start);
}
