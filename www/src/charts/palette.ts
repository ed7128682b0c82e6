/** Hues after Paul Tol's vibrant scheme, at lightnesses that show on both themes. */
const SERIES_COLORS = ["#3a86d4", "#ee7733", "#009988", "#c058b0", "#999933", "#33b1e0", "#8f7fe0", "#8b95a3"];

/** The colour of a method or a block. Charts vary the marker's shape with it. */
export const seriesColor = (index: number): string => SERIES_COLORS[index % SERIES_COLORS.length] ?? "gray";
