/** The plot: still contours below, the moving scene above, and the view that both share. */

import { Contours } from "./contours.js";
import { create } from "./dom.js";
import { compile } from "./evaluate.js";
import { listenToGestures } from "./gestures.js";
import { _ } from "./i18n.js";
import { iconButton } from "./icons.js";
import { legendItems } from "./legend.js";
import { Overlay } from "./overlay.js";
import { blend, sceneAt } from "./scene.js";
import { readTheme } from "./theme.js";
import { STEP_MS } from "./transport.js";
import { between, follow, isNear, pan, zoom } from "./view.js";

/** @typedef {{scene: import("./scene.js").Scene, view: import("./view.js").View}} Picture */

const GLIDE_MS = 380;
// Contours are redrawn once the view has rested; if it never rests, then at least this often.
const REST_MS = 90;
const STALE_MS = 1200;
const BUTTON_ZOOM = 1.6;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** @implements {import("./player.js").Panel} */
export class Plot {
  #contours;
  #overlay;
  #surface = create("div", {
    class: "nm-surface",
    role: "img",
    "aria-label": _("Contour plot of the current step"),
  });
  #tools = create("div", { class: "nm-tools" });
  #legend = create("ul", { class: "nm-legend" });
  #followButton = iconButton("follow", _("Follow the run"), () => this.#resumeFollowing());
  /** @type {import("./transport.js").State} */
  #state;
  #f;
  #theme;
  #size = { width: 0, height: 0 };
  /** @type {Picture} On screen now. */
  #shown;
  /** @type {Picture} Where the glide ends. */
  #target;
  /** @type {{from: Picture, start: number, duration: number} | null} */
  #glide = null;
  #frame = 0;
  #hasSkipped = false;
  #contourTimer = 0;
  #staleSince = 0;

  /** @param {object} plotly @param {AbortSignal} signal Ends the plot's life. */
  constructor(plotly, signal) {
    this.#contours = new Contours(plotly);
    this.#overlay = new Overlay(plotly);
    this.#surface.append(this.#contours.element, this.#overlay.figure, this.#overlay.sketch.element);
    this.#followButton.append(_("Follow the run"));
    this.#tools.append(
      this.#followButton,
      iconButton("zoomOut", _("Zoom out"), () => this.#zoomAtCentre(1 / BUTTON_ZOOM)),
      iconButton("zoomIn", _("Zoom in"), () => this.#zoomAtCentre(BUTTON_ZOOM)),
    );
    const frame = create("div", { class: "nm-frame" }, this.#surface, this.#tools);
    this.element = create("div", { class: "nm-plot" }, frame, this.#legend);
    listenToGestures(this.#surface, {
      zoom: (pixel, factor) => this.#steer(zoom(this.view, this.#size, pixel, factor)),
      pan: (shift) => this.#steer(pan(this.view, shift)),
    });
    this.#surface.addEventListener("dblclick", () => this.#resumeFollowing());
    const observer = new ResizeObserver(() => requestAnimationFrame(() => signal.aborted || this.resize()));
    observer.observe(this.#surface);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#restyle(), { signal });
    signal.addEventListener("abort", () => {
      observer.disconnect();
      cancelAnimationFrame(this.#frame);
      clearTimeout(this.#contourTimer);
      plotly.purge(this.#contours.element);
      plotly.purge(this.#overlay.figure);
    });
  }

  /** The part of the plane on screen now. */
  get view() {
    return this.#shown.view;
  }

  /** @type {import("./transport.js").Listener} */
  show(state, before) {
    this.#state = state;
    const { recording, step } = state;
    if (recording.id !== before.recording?.id) this.#load();
    else if (recording !== before.recording) this.#restyle();
    else if (step !== before.step) this.#glideTo(this.#pictureOfStep(this.#target.view), true);
  }

  resize() {
    if (!this.#state || !this.#measure()) return;
    this.#drawAll(this.#pictureOfStep(this.#isFollowing ? null : this.#target.view));
  }

  get #isFollowing() {
    return this.#followButton.hidden;
  }

  #load() {
    const { tree, negate } = this.#state.recording.plot;
    const f = compile(tree);
    this.#f = negate ? (x, y) => -f(x, y) : f;
    this.#followButton.hidden = true;
    this.#readTheme();
    this.#measure();
    this.#drawAll(this.#pictureOfStep(null));
  }

  /** The same run again, perhaps in other words or colours. */
  #restyle() {
    const { paper } = this.#theme;
    this.#readTheme();
    const picture = this.#pictureOfStep(this.#target.view);
    if (paper !== this.#theme.paper) this.#drawAll(picture);
    else if (!this.#glide) this.#glideTo(picture);
  }

  #readTheme() {
    this.#theme = readTheme(this.#surface);
    this.element.closest(".nm-player").dataset.theme = this.#theme.dark ? "dark" : "light";
    this.#legend.replaceChildren(...legendItems(this.#state.recording.legend, this.#theme));
  }

  /** @returns {boolean} Whether the size changed. */
  #measure() {
    const before = this.#size;
    // A hidden plot measures nothing, but still needs a view.
    const width = this.#surface.clientWidth || before.width || 600;
    const height = this.#surface.clientHeight || before.height || 400;
    this.#size = { width, height };
    return width !== before.width || height !== before.height;
  }

  /** @param {import("./view.js").View | null} view The view so far. @returns {Picture} */
  #pictureOfStep(view) {
    const { recording, step } = this.#state;
    const { row } = recording.steps[step];
    return {
      scene: sceneAt(recording, step),
      view: this.#isFollowing ? follow(view, this.#size, recording, row) : view,
    };
  }

  #resumeFollowing() {
    if (document.activeElement === this.#followButton) this.#tools.lastChild.focus();
    this.#followButton.hidden = true;
    this.#glideTo(this.#pictureOfStep(null));
  }

  /** @param {number} factor */
  #zoomAtCentre(factor) {
    const centre = [this.#size.width / 2, this.#size.height / 2];
    this.#followButton.hidden = false;
    this.#glideTo({ ...this.#target, view: zoom(this.#target.view, this.#size, centre, factor) });
  }

  /** The reader's hand moves the view at once. @param {import("./view.js").View} view */
  #steer(view) {
    this.#followButton.hidden = false;
    for (const picture of [this.#shown, this.#target, this.#glide?.from]) if (picture) picture.view = view;
    this.#requestFrame();
  }

  /** @param {Picture} target @param {boolean} [textFirst] Leave the next frame to the explanation. */
  #glideTo(target, textFirst = false) {
    const { playing, speed } = this.#state;
    const canGlide = !reducedMotion.matches && isNear(this.view, target.view, this.#size);
    const duration = playing ? Math.min(GLIDE_MS, STEP_MS / speed) : GLIDE_MS;
    this.#target = target;
    this.#glide = canGlide ? { from: this.#shown, start: performance.now(), duration } : null;
    clearTimeout(this.#contourTimer);
    this.#requestFrame(textFirst && !playing);
  }

  /** @param {boolean} [skipOne] */
  #requestFrame(skipOne = false) {
    if (this.#frame && !skipOne) return;
    cancelAnimationFrame(this.#frame);
    this.#surface.dataset.moving = "";
    // Never two in a row, or a dragged scrubber would starve the plot.
    const skips = skipOne && !this.#hasSkipped;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      this.#hasSkipped = skips;
      if (skips) this.#requestFrame();
      else this.#drawFrame();
    });
  }

  #drawFrame() {
    const progress = this.#glide ? (performance.now() - this.#glide.start) / this.#glide.duration : 1;
    if (progress >= 1) this.#glide = null;
    const from = this.#glide?.from ?? this.#target;
    const share = 1 - (1 - Math.min(progress, 1)) ** 3;
    const { scene, view } = this.#target;
    this.#shown = { scene: blend(from.scene, scene, share), view: between(from.view, view, share) };
    this.#drawOverlay();
    this.#contours.move(this.view, this.#size);
    if (this.#glide) this.#requestFrame();
    this.#refreshContours();
  }

  #refreshContours() {
    clearTimeout(this.#contourTimer);
    if (this.#contours.drawn.view === this.#target.view) {
      this.#settle();
      return;
    }
    this.#staleSince ||= performance.now();
    const isOverdue = performance.now() - this.#staleSince > STALE_MS;
    this.#contourTimer = setTimeout(() => this.#drawContours(), isOverdue ? 0 : REST_MS);
  }

  /** @param {Picture} picture */
  #drawAll(picture) {
    this.#glide = null;
    this.#target = picture;
    this.#shown = { ...picture };
    this.#drawOverlay();
    this.#drawContours();
  }

  #drawOverlay() {
    const width = this.#isFollowing ? 90 : 240;
    const tools = { x: this.#size.width - width / 2, y: 24, width, height: 48 };
    const { recording } = this.#state;
    this.#overlay.draw(this.#shown.scene, {
      view: this.view,
      size: this.#size,
      theme: this.#theme,
      recording,
      tools,
    });
  }

  #drawContours() {
    clearTimeout(this.#contourTimer);
    this.#contours.draw(this.#f, this.#target.view, this.#size, this.#theme);
    this.#contours.move(this.view, this.#size);
    this.#settle();
  }

  /** `data-moving` tells tests, and whoever takes a picture, when to wait. */
  #settle() {
    this.#staleSince = 0;
    if (!this.#frame) delete this.#surface.dataset.moving;
  }
}
