/** The folder of the static site, whose page is `index.html`. */
export const site = new URL('../site/', import.meta.url);
