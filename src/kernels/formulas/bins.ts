// The bins of src/core/formulas/analysis/bins.ts. `a` is the address of the values, whose length is a multiple of four.

/** Widens the range at `target`, a least and a largest value, to hold the values. It passes over NaN. */
export function range(target: usize, a: usize, _b: usize, _c: usize, bytes: usize): bool {
  let least = v128.load64_splat(target);
  let most = v128.load64_splat(target, 8);
  let otherLeast = least;
  let otherMost = most;
  for (const end = a + bytes; a < end; a += 32) {
    least = f64x2.pmin(least, v128.load(a));
    most = f64x2.pmax(most, v128.load(a));
    otherLeast = f64x2.pmin(otherLeast, v128.load(a, 16));
    otherMost = f64x2.pmax(otherMost, v128.load(a, 16));
  }
  least = f64x2.pmin(least, otherLeast);
  most = f64x2.pmax(most, otherMost);
  store<f64>(target, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  store<f64>(target, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)), 8);
  return false;
}

/** The exponent and five further bits of a distance, counted from the least distance that is told from 0. */
function stepsOf(distance: v128, smallest: v128): v128 {
  return i32x4.shr_s(i32x4.sub(f32x4.pmax(distance, smallest), smallest), 18);
}

/** Two values less the median, scaled, and in single precision. */
function standardised(place: usize, median: v128, scale: v128): v128 {
  return f32x4.demote_f64x2_zero(f64x2.mul(f64x2.sub(v128.load(place), median), scale));
}

/**
 * Stores each value's bin in 16 bits. `b` holds the median and the scale. `c` holds in single precision the least and the
 * largest standardised value and the least distance, and then as integers the middle bin and that of NaN.
 */
export function bins(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  const median = v128.load64_splat(b);
  const scale = v128.load64_splat(b, 8);
  const least = v128.load32_splat(c);
  const most = v128.load32_splat(c, 4);
  const smallest = v128.load32_splat(c, 8);
  const middle = v128.load32_splat(c, 12);
  const noBin = v128.load32_splat(c, 16);
  for (const end = a + bytes; a < end; a += 32, target += 8) {
    const x = v128.shuffle<f64>(standardised(a, median, scale), standardised(a + 16, median, scale), 0, 2);
    const sign = i32x4.shr_s(x, 31);
    const fromMedian = i32x4.sub(v128.xor(stepsOf(f32x4.abs(x), smallest), sign), sign);
    const fromEnds = i32x4.sub(stepsOf(f32x4.sub(x, least), smallest), stepsOf(f32x4.sub(most, x), smallest));
    const found = v128.bitselect(i32x4.add(middle, i32x4.add(fromEnds, fromMedian)), noBin, f32x4.eq(x, x));
    v128.store64_lane(target, i16x8.narrow_i32x4_u(found, found), 0);
  }
  return false;
}

function addTo(place: usize, first: f64, second: f64): void {
  v128.store(place, f64x2.add(v128.load(place), f64x2.replace_lane(f64x2.splat(first), 1, second)));
}

/**
 * Adds trials to the six sums of their bins: 1, y, y², y³, and two further columns, where y is a value less the origin. The
 * further columns follow the values, each `bytes` long. `b` holds the bins, and `c` the origin and the number of their
 * last bits to drop. It passes over values that are NaN.
 */
export function tally(target: usize, a: usize, b: usize, c: usize, bytes: usize): bool {
  const origin = load<f64>(c);
  const dropped = <u32>load<f64>(c, 8);
  for (const end = a + bytes; a < end; a += 8, b += 2) {
    const y = load<f64>(a) - origin;
    if (y != y) continue;
    const place = target + 48 * ((<u32>load<u16>(b)) >> dropped);
    inline.always(addTo(place, 1, y));
    inline.always(addTo(place + 16, y * y, y * y * y));
    inline.always(addTo(place + 32, load<f64>(a + bytes), load<f64>(a + 2 * bytes)));
  }
  return false;
}
