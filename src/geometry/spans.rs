//! Parts of a segment, as intervals of the fraction along it.

use super::Vec2;

/// The first and last fraction of a part of a segment.
pub(crate) type Span = (f64, f64);

const WHOLE: Span = (0.0, 1.0);

/// Sorts `spans` and joins those that touch.
pub(crate) fn merged(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_by(|a, b| a.0.total_cmp(&b.0));
    spans.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + 1e-12;
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
    spans
}

/// The parts of the segment that `spans` leave out.
pub(crate) fn complement(spans: Vec<Span>) -> Vec<Span> {
    let spans = merged(spans);
    let starts = std::iter::once(0.0).chain(spans.iter().map(|span| span.1));
    let ends = spans.iter().map(|span| span.0).chain([1.0]);
    starts.zip(ends).filter(|gap| gap.1 > gap.0 + 1e-12).collect()
}

/// The part of `span` where a value that runs linearly from `first` to `last` is negative.
pub(crate) fn where_negative(span: Span, first: f64, last: f64) -> Option<Span> {
    let zero = first / (first - last);
    let kept = match (first < 0.0, last < 0.0) {
        (true, true) => span,
        (true, false) => (span.0, span.1.min(zero)),
        (false, true) => (span.0.max(zero), span.1),
        (false, false) => return None,
    };
    (kept.0 < kept.1).then_some(kept)
}

/// The part of `a`–`b` within `radius` of `centre`.
pub(crate) fn in_disc(a: Vec2, b: Vec2, centre: Vec2, radius: f64) -> Option<Span> {
    let (step, offset) = (b - a, centre - a);
    let length = step.norm();
    if length < 1e-12 {
        return (offset.norm() < radius).then_some(WHOLE);
    }
    let (along, across) = (offset.dot(&step) / length, offset.perp(&step).abs() / length);
    let half = (across < radius).then(|| (radius * radius - across * across).sqrt())?;
    let span = (((along - half) / length).max(0.0), ((along + half) / length).min(1.0));
    (span.0 < span.1).then_some(span)
}

/// The part of `a`–`b` within `radius` of the edge `p`–`q` and abreast of it.
pub(crate) fn beside_edge(a: Vec2, b: Vec2, p: Vec2, q: Vec2, radius: f64) -> Option<Span> {
    let length = (q - p).norm();
    let along = (q - p) / length;
    let across = Vec2::new(along.y, -along.x);
    let sides = [(along, length), (-along, 0.0), (across, radius), (-across, radius)];
    sides.iter().try_fold(WHOLE, |span, (normal, offset)| {
        where_negative(span, normal.dot(&(a - p)) - offset, normal.dot(&(b - p)) - offset)
    })
}
