//! Numbers and angles as spreadsheets and people write them.

use super::columns::{narrow, unit};

/// Why a cell gave no number.
#[derive(Debug, PartialEq)]
pub(super) enum Unreadable {
    NotANumber,
    /// Its one mark may be a decimal or may group thousands, as in `1,234`.
    Ambiguous,
}

/// Whether a cell stands for "not given".
pub(in crate::exchange) fn is_blank(cell: &str) -> bool {
    let blanks = ["", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none"];
    blanks.iter().any(|blank| cell.eq_ignore_ascii_case(blank))
}

/// A cell's digits, marks and sign, and whatever follows them.
fn split(cell: &str) -> (String, &str) {
    let cell = cell.trim_start_matches(['\'', '=', '"']).trim_end_matches('"');
    let end = cell.trim_end_matches(|c| !narrow(c).is_ascii_digit()).len();
    let plain = |c: char| match c {
        '−' | '–' => '-',
        '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’' => ' ',
        other => narrow(other),
    };
    (cell[..end].chars().map(plain).collect(), cell[end..].trim_start_matches('.').trim())
}

/// The decimal mark that `cell` must be using, if it leaves no doubt.
pub(super) fn decimal_mark(cell: &str) -> Option<char> {
    let digits = split(cell).0;
    match (with_mark(&digits, '.'), with_mark(&digits, ',')) {
        (Some(_), None) => Some('.'),
        (None, Some(_)) => Some(','),
        _ => None,
    }
}

/// The number if `mark` is the decimal mark, and the other mark or a space groups thousands.
fn with_mark(digits: &str, mark: char) -> Option<f64> {
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let groups: Vec<_> = whole.split(['.', ',', ' ']).collect();
    let first = groups[0].trim_start_matches(['-', '+']);
    let is_grouped =
        (1..=3).contains(&first.len()) && !first.starts_with('0') && groups[1..].iter().all(|g| g.len() == 3);
    let text = if digits.contains(mark) { format!("{}.{fraction}", groups.concat()) } else { groups.concat() };
    (groups.len() == 1 || is_grouped).then(|| text.parse().ok().filter(|number: &f64| number.is_finite()))?
}

/// The number in `cell`, and the scale of the unit after it, if any. `mark` is the file's decimal mark, if known.
pub(super) fn quantity(cell: &str, mark: Option<char>) -> Result<(f64, Option<f64>), Unreadable> {
    let (digits, suffix) = split(cell);
    let scale = match suffix.to_lowercase().as_str() {
        "" | "dbm" => None,
        other => Some(unit(other).ok_or(Unreadable::NotANumber)?),
    };
    let number = match (with_mark(&digits, '.'), with_mark(&digits, ',')) {
        (Some(point), Some(comma)) if point != comma => match mark.ok_or(Unreadable::Ambiguous)? {
            '.' => point,
            _ => comma,
        },
        (point, comma) => point.or(comma).ok_or(Unreadable::NotANumber)?,
    };
    Ok((number, scale))
}

/// Degrees from `-105.54`, `105,54° W` or `105°32'24"W`. `sides` are the letters of the positive and negative side.
pub(super) fn degrees(cell: &str, sides: [char; 2]) -> Option<f64> {
    let cell: String = cell.chars().map(narrow).collect();
    let text = cell.trim_start_matches(['\'', '=', '"']).to_uppercase().replace(['−', '–'], "-").replace(',', ".");
    let unsided = text.trim_matches(sides).trim();
    let side = text.starts_with(sides[1]) || text.ends_with(sides[1]);
    let is_mark = |c: char| c.is_whitespace() || "°º˚度分秒'′’\"″”:".contains(c);
    let parts = unsided.split(is_mark).filter(|part| !part.is_empty()).map(|part| part.parse::<f64>().ok());
    let parts: Vec<_> = parts.take(4).collect::<Option<_>>()?;
    let (first, rest) = parts.split_first()?;
    let is_sexagesimal = rest.len() <= 2
        && rest.iter().all(|part| (0.0..60.0).contains(part))
        && parts[..rest.len()].iter().all(|part| part.fract() == 0.0);
    let is_contradictory = first.is_sign_negative() && !side && unsided.len() < text.len();
    let size = first.abs() + rest.iter().zip([60.0, 3600.0]).map(|(part, per_degree)| part / per_degree).sum::<f64>();
    (is_sexagesimal && !is_contradictory && size.is_finite()).then_some(if side || first.is_sign_negative() {
        -size
    } else {
        size
    })
}

#[cfg(test)]
mod tests {
    use super::{Unreadable, degrees, quantity};

    #[test]
    fn reads_either_decimal_mark_and_grouped_thousands() {
        let cases = [("12,5", 12.5), ("−3.25", -3.25), ("1.234,5", 1234.5), ("1,234.5", 1234.5), ("1 234", 1234.0)];
        for (cell, number) in
            cases.into_iter().chain([("０，１２５", 0.125), ("1,5E+03", 1500.0), ("1,234,567", 1234567.0)])
        {
            assert_eq!(quantity(cell, None), Ok((number, None)), "{cell}");
        }
        assert_eq!(quantity("1,234", None), Err(Unreadable::Ambiguous));
        assert_eq!(quantity("1,234", Some(',')), Ok((1.234, None)));
        assert_eq!(quantity("1,234 ft", Some('.')), Ok((1234.0, Some(0.3048))));
        for cell in ["", "inf", "1e999", "12 apples", "1.2.3", "12 5", "(4)", "5%", "3-4"] {
            assert_eq!(quantity(cell, Some('.')), Err(Unreadable::NotANumber), "{cell}");
        }
    }

    #[test]
    fn reads_degrees_minutes_and_sides() {
        let cases =
            [("-105,5", -105.5), ("105.5° W", -105.5), ("W 105 30", -105.5), ("8°30'36\"E", 8.51), ("-0°30'", -0.5)];
        for (cell, angle) in cases {
            assert_eq!(degrees(cell, ['E', 'W']), Some(angle), "{cell}");
        }
        for cell in ["40.5 N", "-8 E", "8°75'", "8.5 30", "40.652.549", "inf", ""] {
            assert_eq!(degrees(cell, ['E', 'W']), None, "{cell}");
        }
    }
}
