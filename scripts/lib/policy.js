/**
 * The content security policy. Scripts come only from the site itself, and nothing may reach another host.
 * Inline styles are allowed because KaTeX and Observable Plot write them.
 * @param {string} own The source of the site's own files: `'self'`, or `data:` in the single file.
 * @param {string} scripts The source of its scripts.
 */
export function securityPolicy(own, scripts) {
  const directives = {
    "default-src": ["'none'"],
    "script-src": [scripts, "'wasm-unsafe-eval'"],
    "worker-src": ["'self'", "blob:"],
    "style-src": ["'self'", "'unsafe-inline'"],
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
