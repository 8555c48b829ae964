/** Draws one picture: a ground that is slow to draw, and the scene over it. */

import { clamp, create } from "../../shared/dom.js";
import { TICK_FONT } from "./axes.js";
import { Contours } from "./contours.js";
import { Overlay } from "./overlay.js";
import { curveSpace, planeSpace } from "./spaces.js";
import { Surface3d, Terrain } from "./surface3d.js";

/**
 * @typedef {import("./viewport.js").View} View
 * @typedef {{scene: import("./scene.js").Scene, view: View}} Picture
 *
 * @typedef {object} Setting All that a picture depends on besides its scene and view.
 * @property {import("./subject.js").Subject} subject
 * @property {import("./viewport.js").Size} size
 * @property {import("../../shared/theme.js").Theme} theme
 * @property {boolean} comma
 * @property {import("./surface3d.js").Camera | null} camera Set for the 3-D surface.
 * @property {import("./labels.js").Box[]} obstacles Where buttons cover the plot.
 * @property {number} magnification
 */

/**
 * Marks and labels grow with the plot, and until the smallest text suits a projector.
 * @param {import("./viewport.js").Size} size @param {number} [leastFont]
 */
export function magnificationOf({ width, height }, leastFont = 0) {
  return Math.max(clamp(Math.min(width, height) / 540, 0.9, 4), leastFont / TICK_FONT);
}

export class Renderer {
  element = create("div", { class: "nm-surface" });
  surface3d = new Surface3d();
  contours = new Contours();
  overlay = new Overlay();
  /** What the ground was last drawn in full for. @type {{view?: View, camera?: object | null}} */
  #ground = {};
  /** @type {{terrain: Terrain, camera: object} | null} On the canvas now. */
  #raised = null;

  constructor() {
    const { figure, svgLayer } = this.overlay;
    this.element.append(this.contours.element, this.surface3d.element, figure, svgLayer.element);
  }

  /** Quick enough for every frame: the ground only keeps up as best it can. @param {Picture} picture @param {Setting} setting */
  drawScene({ scene, view }, setting) {
    const { subject, camera, size } = setting;
    let space;
    if (subject.isCurve) {
      space = curveSpace(view, setting);
    } else if (camera) {
      if (this.#raised?.terrain.view !== view || this.#raised.camera !== camera)
        this.#raise(view, setting, false);
      space = this.#raised.terrain.space();
    } else {
      const isShown = this.contours.move(view, size);
      space = { ...planeSpace(view, setting), spots: isShown ? this.contours.spots : [] };
    }
    this.overlay.draw(scene, view, space, setting);
  }

  /** Call it first whenever anything but the view or the camera has changed. @param {View} view @param {Setting} setting */
  drawGround(view, setting) {
    const { subject, camera } = setting;
    this.contours.element.hidden = subject.isCurve || Boolean(camera);
    this.surface3d.element.hidden = !camera;
    if (camera) this.#raise(view, setting, true);
    else if (!subject.isCurve) this.contours.draw(view, setting);
    this.#ground = { view, camera };
  }

  /** @param {View} view @param {Setting} setting */
  hasGround(view, { subject, camera }) {
    return subject.isCurve || (this.#ground.view === view && this.#ground.camera === camera);
  }

  destroy() {
    // Plotly finishes a drawing in a promise, which fails if the figure is gone.
    setTimeout(() => globalThis.Plotly?.purge(this.overlay.figure));
  }

  /** @param {View} view @param {Setting} setting @param {boolean} isResting */
  #raise(view, setting, isResting) {
    this.#raised = { terrain: new Terrain(view, setting), camera: setting.camera };
    this.surface3d.draw(this.#raised.terrain, setting, isResting);
    this.#ground = {};
  }
}
