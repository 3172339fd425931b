/** Web storage, which a browser may forbid. The page then works on without remembering. */

/** @typedef {"localStorage" | "sessionStorage"} Area */

/**
 * @param {Area} area
 * @param {string} key
 */
export function recall(area, key) {
  try {
    return window[area].getItem(`powerset.${key}`);
  } catch {
    return null;
  }
}

/**
 * @param {Area} area
 * @param {string} key
 * @param {string} value
 * @returns {boolean} Whether it was stored.
 */
export function remember(area, key, value) {
  try {
    window[area].setItem(`powerset.${key}`, value);
    return true;
  } catch {
    return false;
  }
}
