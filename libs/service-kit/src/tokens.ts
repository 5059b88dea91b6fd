/** Injects the app's `Logger`. */
export const LOGGER = Symbol('logger');

/** Injects its settings: `AppSettings`, and whatever the app has added to them. */
export const SETTINGS = Symbol('settings');
