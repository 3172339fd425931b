/** Which part of the drawing is in sight, and how large. */

/** @import { Point } from "../types.js" */
/** @import { Shape } from "./geometry.js" */

const USUAL_SCALE = 1.2;
const LEAST_SCALE = 0.05;
const MOST_SCALE = 4;
const PADDING_PX = 18;
/** More at the foot, where the buttons for zooming stand. */
const FOOT_PX = 22;

export class Viewport {
  #svg;
  #content;
  #bounds;
  #onMove;
  #centre = { x: 0, y: 0 };
  #size = { width: 0, height: 0 };
  scale = USUAL_SCALE;

  /**
   * @param {SVGSVGElement} svg
   * @param {SVGGElement} content
   * @param {() => Shape | null} bounds The box around the drawing.
   * @param {() => void} onMove
   */
  constructor(svg, content, bounds, onMove) {
    this.#svg = svg;
    this.#content = content;
    this.#bounds = bounds;
    this.#onMove = onMove;
    new ResizeObserver(() => this.#resize()).observe(svg);
  }

  /** @returns {Shape} */
  get sight() {
    return { ...this.#centre, rx: this.#size.width / 2 / this.scale, ry: this.#size.height / 2 / this.scale };
  }

  /**
   * @param {Point} client A place in the browser's window.
   * @returns {Point}
   */
  toDrawing(client) {
    const { left, top, width, height } = this.#svg.getBoundingClientRect();
    return {
      x: this.#centre.x + (client.x - left - width / 2) / this.scale,
      y: this.#centre.y + (client.y - top - height / 2) / this.scale,
    };
  }

  /**
   * Pixels from the top left corner.
   * @param {Point} place
   * @returns {Point}
   */
  toPixels({ x, y }) {
    return {
      x: (x - this.#centre.x) * this.scale + this.#size.width / 2,
      y: (y - this.#centre.y) * this.scale + this.#size.height / 2,
    };
  }

  /** @param {Point} pixels How far the drawing moves. */
  pan(pixels) {
    this.#show({ x: this.#centre.x - pixels.x / this.scale, y: this.#centre.y - pixels.y / this.scale }, this.scale);
  }

  /**
   * @param {number} factor
   * @param {Point} [anchor] The place in the drawing that stays still.
   */
  zoom(factor, anchor = this.#centre) {
    const scale = Math.min(MOST_SCALE, Math.max(LEAST_SCALE, this.scale * factor));
    const kept = this.scale / scale;
    this.#show({ x: anchor.x + (this.#centre.x - anchor.x) * kept, y: anchor.y + (this.#centre.y - anchor.y) * kept }, scale);
  }

  fit() {
    this.#measure();
    const bounds = this.#bounds();
    if (!bounds || this.#size.width === 0) {
      // A blank drawing begins at the origin, as JFLAP's does.
      return this.#show({ x: this.#size.width / 2 / USUAL_SCALE, y: this.#size.height / 2 / USUAL_SCALE }, USUAL_SCALE);
    }
    const room = { rx: this.#size.width / 2 - PADDING_PX, ry: (this.#size.height - FOOT_PX) / 2 - PADDING_PX };
    const scale = Math.max(LEAST_SCALE, Math.min(USUAL_SCALE, room.rx / bounds.rx, room.ry / bounds.ry));
    this.#show({ x: bounds.x, y: bounds.y + FOOT_PX / 2 / scale }, scale);
  }

  /** @param {Shape} box Is brought into sight by the least move. */
  reveal(box) {
    const { x, y, rx, ry } = this.sight;
    /** @type {(offset: number, room: number) => number} */
    const excess = (offset, room) =>
      Math.sign(offset) * Math.max(0, Math.abs(offset) - Math.max(0, room - PADDING_PX / this.scale));
    if (rx > 0) this.#show({ x: x + excess(box.x - x, rx - box.rx), y: y + excess(box.y - y, ry - box.ry) }, this.scale);
  }

  /** A phone's keyboard or address bar changes only the height, and should not move the drawing. */
  #resize() {
    const { width, height } = this.#size;
    if (this.#svg.clientWidth === 0) return;
    this.#measure();
    if (this.#size.width !== width) this.fit();
    else this.pan({ x: 0, y: (height - this.#size.height) / 2 });
  }

  #measure() {
    this.#size = { width: this.#svg.clientWidth, height: this.#svg.clientHeight };
  }

  /**
   * @param {Point} centre
   * @param {number} scale
   */
  #show(centre, scale) {
    this.#centre = centre;
    this.scale = scale;
    const origin = this.toPixels({ x: 0, y: 0 });
    this.#content.setAttribute("transform", `translate(${origin.x} ${origin.y}) scale(${scale})`);
    this.#onMove();
  }
}
