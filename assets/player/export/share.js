/** The link to the current step: with its QR code, or as a frame for another page. */

import { FRAMED, withSearch } from "../../shared/address.js";
import { create, createFromHtml } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { openDialog, warning } from "../base/dialog.js";
import { spelledOut, withParameter } from "../base/url.js";

// The longest address that every proxy and mail program is known to pass on whole.
const SAFE_LENGTH = 2000;
// From about version 20 on, a phone cannot read a projected code from the back of a room.
const DENSE_MODULES = 97;
const QUIET_ZONE = 4;
const THIS_COMPUTER = /^(.+\.)?localhost\.?$|^127(\.\d+){3}$|^0\.0\.0\.0$|^\[::1?\]$/;
const THIS_NETWORK = /^(10\.\d+|192\.168|169\.254|172\.(1[6-9]|2\d|3[01]))(\.\d+){2}$|\.local$|^\[f[cde]/;

/** @param {import("../player.js").Player} player */
export function extendWithSharing(player) {
  if (!player.host.search) return;
  player.addMenuItem({ label: _("Link and QR code"), key: "q", action: () => share(player) });
  player.addMenuItem({ label: _("Embed in a page"), action: () => embed(player) });
}

/** Why a link may not reach a student. @param {string} link @returns {string[]} */
export function warningsFor(link) {
  const { hostname, protocol } = new URL(link);
  return [
    !protocol.startsWith("http") &&
      _(
        "This link points at a file, so it opens only on this computer. Put the file on a web host to share it.",
      ),
    THIS_COMPUTER.test(hostname) &&
      _(
        "This link points at localhost, so it opens only on this computer. For phones, start the app with {command} and open it by this computer's network address.",
        { command: "nm-lab --address 0.0.0.0" },
      ),
    THIS_NETWORK.test(hostname) && _("This link opens only on devices that are on the same network."),
    link.length > SAFE_LENGTH &&
      _(
        "This link is long (characters: {count}). Some proxies and mail programs refuse it or cut it short.",
        {
          count: link.length,
        },
      ),
  ].filter(Boolean);
}

/** @param {import("../player.js").Player} player @param {boolean} isForFrame */
function linkOf({ host, transport }, isForFrame) {
  transport.set({ playing: false });
  const search = withParameter(spelledOut(host.search()), FRAMED, isForFrame ? "1" : null);
  // A frame has no menu of languages, and is part of a page that is written in one.
  return withSearch(isForFrame ? withParameter(search, "lang", transport.state.recording.lang) : search);
}

/** @param {string} text @param {string} label */
function copyable(text, label) {
  const field = create("input", { type: "text", readonly: "", value: text, "aria-label": label });
  const copy = create("button", { type: "button", class: "nm-tool", "aria-live": "polite" }, _("Copy"));
  field.addEventListener("focus", () => field.select());
  copy.addEventListener("click", async () => {
    if (await copyFrom(field)) copy.textContent = _("Copied");
  });
  return create("div", { class: "nm-link" }, field, copy);
}

/** @param {import("../player.js").Player} player */
function embed(player) {
  const link = linkOf(player, true);
  const frame = `<iframe src="${link.replaceAll("&", "&amp;").replaceAll('"', "%22")}" title="Nelder–Mead Lab" width="100%" height="620" style="border:0" loading="lazy" allow="fullscreen"></iframe>`;
  const advice = create("p", {}, _("Paste this into the HTML of a course page or a slide."));
  const row = copyable(frame, _("The frame's HTML"));
  openDialog(player.root, { title: _("Embed in a page") }, advice, row, ...warningsFor(link).map(warning));
}

/** @param {import("../player.js").Player} player */
async function share(player) {
  const { root, host } = player;
  const link = linkOf(player, false);
  const picture = create("div", { class: "nm-qr" });
  const notes = create("div", {}, ...warningsFor(link).map(warning));
  const row = copyable(link, _("Link"));
  openDialog(root, { title: _("Open this step on another device"), key: "q" }, picture, row, notes);
  try {
    const rows = await host.ask("qr", link);
    picture.append(drawCode(rows));
    if (rows.length >= DENSE_MODULES)
      notes.append(warning(_("The code is dense, so phones must be close to read it.")));
  } catch (error) {
    picture.replaceWith(warning(error.message));
  }
}

/** @param {HTMLInputElement} field */
async function copyFrom(field) {
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    // A page served over plain HTTP has no clipboard.
    field.focus();
    return document.execCommand("copy");
  }
}

/** Black on white in either theme, as scanners expect. @param {string[]} rows */
function drawCode(rows) {
  const size = rows.length + 2 * QUIET_ZONE;
  const runs = rows.flatMap((row, y) =>
    [...row.matchAll(/1+/g)].map(({ 0: run, index }) => `M${index} ${y}h${run.length}v1h-${run.length}z`),
  );
  const svg = `<svg viewBox="-${QUIET_ZONE} -${QUIET_ZONE} ${size} ${size}" shape-rendering="crispEdges" aria-hidden="true"><path d="${runs.join("")}"/></svg>`;
  return createFromHtml("div", { role: "img", "aria-label": _("QR code of the link") }, svg);
}
