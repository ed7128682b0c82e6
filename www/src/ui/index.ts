/** The parts that every page shares. Icons come straight from `lucide-preact`. */
export { Button, IconButton, type ButtonProps } from "./Button";
export { Checkbox, Segmented, Select, Slider, TextField, type Option, type SliderProps } from "./controls";
export { Dialog } from "./Dialog";
export { Field, type FieldProps } from "./Field";
export { bytesOf, download, fileName, pickFiles } from "./files";
export { errorMessage, formatNumber, formatPercent, formatQuantity, parseNumber } from "./format";
export { Menu, type MenuItem } from "./Menu";
export { Notice, Spinner, type Tone } from "./Notice";
export { NumberField, type NumberFieldProps } from "./NumberField";
export { nodeColor } from "./palette";
export { readStored, writeStored } from "./storage";
export { cssColor, theme, type Theme } from "./theme";
export { toast } from "./toast";
