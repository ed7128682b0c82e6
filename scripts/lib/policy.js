/**
 * The content security policy. Everything comes from the site itself, and nothing may reach another host.
 * The single file names its one script and one style sheet by hash, and holds its other files as `data:` addresses.
 * @param {{ own?: string, scripts?: string, styles?: string }} [sources]
 */
export function securityPolicy({ own = "'self'", scripts = own, styles = own } = {}) {
  const directives = {
    "default-src": ["'none'"],
    "script-src": [scripts, "'wasm-unsafe-eval'"],
    "worker-src": ["'self'", "blob:"],
    "style-src": [styles],
    // KaTeX places its glyphs with style attributes.
    "style-src-attr": ["'unsafe-inline'"],
    "img-src": [own, "data:", "blob:"],
    "font-src": [own],
    "connect-src": [own],
    "manifest-src": ["'self'"],
    "base-uri": ["'none'"],
    "form-action": ["'none'"],
  };
  return Object.entries(directives)
    .map(([name, sources]) => [name, ...new Set(sources)].join(" "))
    .join("; ");
}
