//! The cells of the CSV files that we write.

/// A figure that does not exist is an empty cell.
pub(crate) fn number(value: Option<f64>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// Free text as one cell on one line, which no spreadsheet takes for a formula.
pub(crate) fn text(words: &str) -> String {
    let words = words.trim().replace(char::is_control, " ").replace('"', "\"\"");
    let guard = if words.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if words.contains([',', ';', '"']) { format!("\"{guard}{words}\"") } else { format!("{guard}{words}") }
}
