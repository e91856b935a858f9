// A module's bytes as ASCII text, for the entries that have their WebAssembly inside the script.
//
// Base64 would hide the module's repeats from gzip, and add a third to the download. Here a byte always becomes
// the same one or two characters. The text starts with the SINGLES commonest bytes in hex. Each of those has
// a character to itself, and the other characters each start a pair, which stands for one of the other bytes.

const FIRST_CODE = 35;
const CODES = 92;
const SINGLES = 90;

/**
 * All 256 bytes in the order of their spellings.
 * @param {number[]} singles
 */
const ranked = (singles) => [...new Set([...singles, ...Array(256).keys()])];

/**
 * @param {Uint8Array} bytes
 * @returns {string}
 */
export function packed(bytes) {
  const uses = Array(256).fill(0);
  for (const byte of bytes) uses[byte]++;
  const singles = [...uses.keys()].sort((a, b) => uses[b] - uses[a]).slice(0, SINGLES);
  /** @type {string[]} */
  const spellings = [];
  ranked(singles).forEach((byte, rank) => {
    const codes = rank < SINGLES ? [rank] : [SINGLES + Math.floor((rank - SINGLES) / CODES), (rank - SINGLES) % CODES];
    spellings[byte] = String.fromCharCode(...codes.map((code) => FIRST_CODE + code));
  });
  const table = singles.map((byte) => byte.toString(16).padStart(2, "0"));
  return table.join("") + Array.from(bytes, (byte) => spellings[byte]).join("");
}

/** @param {string} text */
export function unpacked(text) {
  const table = ranked(Array.from({ length: SINGLES }, (_, rank) => parseInt(text.slice(2 * rank, 2 * rank + 2), 16)));
  const bytes = new Uint8Array(text.length);
  let len = 0;
  for (let at = 2 * SINGLES; at < text.length; ) {
    let rank = text.charCodeAt(at++) - FIRST_CODE;
    if (rank >= SINGLES) rank = SINGLES + (rank - SINGLES) * CODES + text.charCodeAt(at++) - FIRST_CODE;
    bytes[len++] = table[rank];
  }
  return bytes.subarray(0, len);
}
