/** Whether this is the one self-contained file, rather than the hosted site. */
export const isSingleFile = import.meta.env.MODE === "single-file";
