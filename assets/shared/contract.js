// @ts-check
/** The one contract between a view and the host that shows it. A view is a module's default export. */

/**
 * @template Data
 * @typedef {object} View
 * @property {(data: Data, urls: Urls) => Promise<unknown>} [load] Fetches what the data needs. The host
 *   waits for it before each render and each update.
 * @property {(context: {el: HTMLElement, model: Model<Data>}) => void | (() => void)} render Fills the
 *   element, and returns its clean-up. It is called again only for a new language or `identity`.
 * @property {(data: Data) => unknown} [identity] What a rendered view cannot change, as JSON.
 * @property {boolean} [worksOffline] The host need not stand in its way when Python is out of reach.
 */

/**
 * @template Data
 * @typedef {object} Model It outlives a render, for as long as the view stays on its page.
 * @property {Data} data The latest from Python.
 * @property {string} key The view's name on its page.
 * @property {string} lang
 * @property {Urls} urls
 * @property {(listener: () => void) => void} onUpdate Calls it once `render` has returned, and then on new
 *   data, a new theme or a move of the element.
 * @property {(name: string, value: unknown) => boolean} send Tells Python of an event; false if it cannot.
 * @property {(name: string, value: unknown) => void} save Gives Python a value that it keeps.
 * @property {(element: HTMLElement | null, isNew: boolean) => void} offerFocus For when the reader is done
 *   with the page's fields. Null takes the offer back.
 * @property {(key: string) => void} scrollTo Brings another part of the page into sight.
 * @property {(lesson: Lesson) => Promise<Blob>} packLesson Makes one HTML file that needs no server.
 */

/**
 * @typedef {{plotly: string, font: string}} Urls
 *
 * @typedef {object} Lesson
 * @property {string} title
 * @property {{lang: string}} recording
 * @property {{module: string, data?: unknown}[]} extensions
 * @property {string[]} styles Paths under assets/, as are the modules.
 * @property {object} options The player's.
 */

export {};
