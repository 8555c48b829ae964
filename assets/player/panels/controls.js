/** The control bar. */

import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { MAX_DECIMALS } from "../../shared/numbers.js";
import { hidesFuture } from "../base/ask_the_class.js";
import { iconButton, iconHtml } from "../base/icons.js";
import { SPEEDS } from "../base/transport.js";

/**
 * @param {import("../base/transport.js").Transport} transport
 * @param {(changes: {decimals?: number, fractions?: boolean}) => void} onFormat
 * @returns {import("../player.js").Panel}
 */
export function createControls(transport, onFormat) {
  const parts = [createButtons(transport), createScrubber(transport), createSettings(transport, onFormat)];
  const attributes = { class: "nm-controls", role: "group", "aria-label": _("Player controls") };
  return {
    element: create("div", attributes, ...parts.map((part) => part.element)),
    show(state, before) {
      for (const part of parts) part.show(state, before);
    },
  };
}

/** @param {import("../base/transport.js").Transport} transport @returns {import("../player.js").Panel} */
function createButtons(transport) {
  const backwards = [
    iconButton("first", _("First step"), transport.first, "Home"),
    iconButton("previousIteration", _("Previous iteration"), transport.previousIteration, "Shift ←"),
    iconButton("back", _("Previous step"), transport.back, "←"),
  ];
  const play = iconButton("play", _("Play"), transport.togglePlay);
  play.classList.add("nm-playback");
  const forwards = [
    iconButton("forward", _("Next step"), transport.forward, "→"),
    iconButton("nextIteration", _("Next iteration"), transport.nextIteration, "Shift →"),
    iconButton("last", _("Last step"), transport.last, "End"),
  ];
  return {
    element: create("div", { class: "nm-buttons" }, ...backwards, play, ...forwards),
    show({ step, playing, asking }, before) {
      const { shown } = transport.readParts();
      // Not `disabled`, which would drop the focus of whoever reached the end by keyboard.
      for (const button of backwards)
        button.setAttribute("aria-disabled", String(step === 0 && !asking && shown === 0));
      for (const button of forwards) button.setAttribute("aria-disabled", String(transport.isAtEnd));
      if (playing === before.playing && before.recording) return;
      play.innerHTML = iconHtml(playing ? "pause" : "play");
      play.setAttribute("aria-label", playing ? _("Pause") : _("Play"));
      play.title = playing ? _("Pause (Space)") : _("Play (Space)");
    },
  };
}

/** @param {import("../base/transport.js").Transport} transport @returns {import("../player.js").Panel} */
function createScrubber(transport) {
  const slider = create("input", { type: "range", class: "nm-scrubber", min: 0, "aria-label": _("Step") });
  const counter = create("span", { class: "nm-counter", "aria-hidden": "true" });
  slider.addEventListener("input", () => transport.go(Number(slider.value)));
  return {
    element: create("div", { class: "nm-progress" }, slider, counter),
    show(state) {
      const { step } = state;
      // The total, or the slider's place, would tell the class whether the run stops here.
      const isSecret = hidesFuture(state);
      const last = isSecret ? step : transport.lastStep;
      const total = isSecret || state.recording.isPreview ? "?" : last + 1;
      slider.toggleAttribute("hidden", isSecret);
      slider.max = last;
      slider.value = step;
      slider.style.setProperty("--nm-done", `${(100 * step) / Math.max(last, 1)}%`);
      slider.setAttribute("aria-valuetext", _("Step {step} of {total}", { step: step + 1, total }));
      counter.textContent = `${step + 1} / ${total}`;
      counter.style.minWidth = `${2 * String(total).length + 2}ch`;
    },
  };
}

/**
 * @param {import("../base/transport.js").Transport} transport
 * @param {(changes: {decimals?: number, fractions?: boolean}) => void} onFormat
 * @returns {import("../player.js").Panel}
 */
function createSettings(transport, onFormat) {
  const select = (label, values) =>
    create("select", { "aria-label": label }, ...values.map((value) => new Option(value, value)));
  const speed = select(_("Speed"), SPEEDS);
  const decimals = select(_("Decimals"), [...Array(MAX_DECIMALS + 1).keys()]);
  const fractions = create("input", { type: "checkbox" });
  const fractionsLabel = create("label", {}, fractions, _("Fractions"));
  speed.addEventListener("change", () => transport.set({ speed: Number(speed.value) }));
  decimals.addEventListener("change", () => onFormat({ decimals: Number(decimals.value) }));
  fractions.addEventListener("change", () => onFormat({ fractions: fractions.checked }));
  const labelled = [
    create("label", { class: "nm-playback" }, _("Speed"), speed),
    create("label", {}, _("Decimals"), decimals),
  ];
  return {
    element: create("div", { class: "nm-settings" }, ...labelled, fractionsLabel),
    show({ format, recording, speed: rate }, before) {
      if (format === before.format && rate === before.speed) return;
      for (const option of speed.options)
        option.text = `${option.value.replace(".", format.comma ? "," : ".")}×`;
      speed.value = rate;
      decimals.value = format.decimals;
      fractions.checked = format.fractions;
      fractionsLabel.hidden = !recording.exact;
    },
  };
}
