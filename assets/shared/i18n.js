/** The player's own words. Python finds their literals in these modules and sends the translations. */

/** @type {Record<string, string>} */
export let catalogue = {};

/**
 * @param {Record<string, string>} strings Translations, by their English text. Those of the language before
 *   must go, since a message that reads as in English is not sent.
 */
export function addTranslations(strings) {
  catalogue = strings;
}

/** @param {string} template @param {Record<string, string | number>} [values] */
export function _(template, values = {}) {
  return (catalogue[template] ?? template).replace(/\{(\w+)\}/g, (slot, name) => values[name] ?? slot);
}
