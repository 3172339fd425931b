/** A file's bytes as text, by the rules that the server uses. */

/** @import { Warning } from "./types.js" */

/**
 * @param {Uint8Array} bytes
 * @returns {{text: string, warnings: Warning[]}}
 */
export function decode(bytes) {
  for (const encoding of [announcedEncoding(bytes), "utf-8"]) {
    try {
      return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), warnings: [] };
    } catch {
      // The encoding is unknown, or the bytes are not in it.
    }
  }
  const message = "The file is not UTF-8, so it was read as Windows-1252. Check any accented names.";
  return { text: new TextDecoder("windows-1252").decode(bytes), warnings: [{ code: "encoding_guessed", message }] };
}

/**
 * What a byte-order mark, the zeros of ASCII in UTF-16, or an XML declaration says.
 * @param {Uint8Array} bytes
 */
function announcedEncoding(bytes) {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 200);
  const [evenZeros, oddZeros] = [0, 1].map((side) => head.filter((byte, index) => byte === 0 && index % 2 === side).length);
  if (Math.abs(evenZeros - oddZeros) > head.length / 4) return oddZeros > evenZeros ? "utf-16le" : "utf-16be";
  const opening = String.fromCharCode(...head);
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(opening)?.[1];
  // A declaration that is legible byte by byte is not in UTF-16, whatever it claims.
  return declared && !/^utf-?16/i.test(declared) ? declared : "utf-8";
}
