// The draw, byte for byte as docs/draw.md specifies it.

// Browsers offer their own SHA-256 only to some addresses, and not to a page on plain http.
const PRIMES = [];
for (let n = 2; PRIMES.length < 64; n++) if (PRIMES.every((p) => n % p)) PRIMES.push(n);

/** The first 32 bits after the point of the `degree`-th root of `prime`. */
function rootBits(prime, degree) {
  let root = 0n;
  for (let bit = 1n << 40n; bit; bit >>= 1n) {
    if ((root | bit) ** degree <= BigInt(prime) << (32n * degree)) root |= bit;
  }
  return Number(BigInt.asIntN(32, root));
}

function sha256(message) {
  const bytes = new TextEncoder().encode(message);
  const padded = new Uint8Array(64 * Math.ceil((bytes.length + 9) / 64));
  const view = new DataView(padded.buffer);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  view.setBigUint64(padded.length - 8, BigInt(8 * bytes.length));
  const turn = (x, n) => (x >>> n) | (x << (32 - n));
  const constants = PRIMES.map((prime) => rootBits(prime, 3n));
  const state = Int32Array.from({ length: 8 }, (_, i) => rootBits(PRIMES[i], 2n));
  const w = new Int32Array(64);
  for (let start = 0; start < padded.length; start += 64) {
    let [a, b, c, d, e, f, g, h] = state;
    for (let t = 0; t < 64; t++) {
      if (t < 16) {
        w[t] = view.getInt32(start + 4 * t);
      } else {
        const x = w[t - 15], y = w[t - 2];
        w[t] = w[t - 16] + (turn(x, 7) ^ turn(x, 18) ^ (x >>> 3))
          + w[t - 7] + (turn(y, 17) ^ turn(y, 19) ^ (y >>> 10));
      }
      const one = h + (turn(e, 6) ^ turn(e, 11) ^ turn(e, 25)) + ((e & f) ^ (~e & g)) + constants[t] + w[t];
      const two = (turn(a, 2) ^ turn(a, 13) ^ turn(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      [a, b, c, d, e, f, g, h] = [(one + two) | 0, a, b, c, (d + one) | 0, e, f, g];
    }
    [a, b, c, d, e, f, g, h].forEach((word, i) => (state[i] += word));
  }
  return Array.from(state, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}

/** The outcome in which the real number lies whose hexadecimal digits are block(0), block(1), … */
function outcomeAt(cuts, block) {
  const cut = (i) => [...cuts[i].split("/"), "1"].map(BigInt);
  let top = 0n, bottom = 1n;
  for (let k = 0; ; k++) {
    const digits = block(k), shift = BigInt(4 * digits.length);
    top = (top << shift) | BigInt(`0x${digits}`);
    bottom <<= shift;
    let low = 0, high = cuts.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1, [p, q] = cut(middle);
      if (p * bottom <= top * q) low = middle;
      else high = middle;
    }
    const [p, q] = cut(high);
    if ((top + 1n) * q <= p * bottom) return low;
  }
}

let lottery;

/** The outcome that a seed picks. `taken` has, by option, how many times it is won. */
function draw(seed) {
  lottery ??= JSON.parse(byId("outcomes").textContent);
  const block = (k) => sha256(["packing-draw 1", byId("hash").content, k, seed].join("\n"));
  const outcome = outcomeAt(lottery.cuts, block), taken = new Map();
  for (const [number, ...runs] of lottery.runs) {
    const run = runs.find(([first, end]) => first <= outcome && outcome < end);
    if (run) taken.set(number, run[2] ?? "1");
  }
  return { seed, outcome, outcomes: lottery.cuts.length - 1, taken };
}
