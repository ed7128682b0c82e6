//! A tour that knows what its legs cost, and the edits that keep those costs right.

use super::Costs;

/// Stops in order. The first and last are the ends, which no edit touches. On a loop they are the same stop.
#[derive(Clone, Debug)]
pub(crate) struct Tour<S> {
    stops: Vec<S>,
    /// The cost from each stop to the next.
    legs: Vec<f64>,
    /// Whether each stop has had a new neighbour since it was last placed.
    pub(super) unsettled: Vec<bool>,
    is_loop: bool,
}

impl<S: Copy> Tour<S> {
    /// The tour of `stops`, of which there are two or more. A loop repeats its first stop as its last.
    pub fn new(costs: &impl Costs<Stop = S>, stops: Vec<S>, is_loop: bool) -> Self {
        let legs = stops.windows(2).map(|leg| costs.leg(&leg[0], &leg[1])).collect();
        Self { unsettled: vec![false; stops.len()], stops, legs, is_loop }
    }

    pub fn stops(&self) -> &[S] {
        &self.stops
    }

    pub fn cost(&self) -> f64 {
        self.legs.iter().sum()
    }

    /// The indices of the stops between the ends.
    pub(super) fn inner(&self) -> std::ops::Range<usize> {
        1..self.legs.len()
    }

    /// The cost from the stop at `index` to the next.
    pub(super) fn leg(&self, index: usize) -> f64 {
        self.legs[index]
    }

    /// Makes a loop begin `count` stops later, which frees the stop at which it began.
    pub(super) fn rotate(&mut self, count: usize) {
        if self.is_loop {
            self.stops.pop();
            self.stops.rotate_left(count);
            self.stops.push(self.stops[0]);
            self.legs.rotate_left(count);
        }
    }

    pub(super) fn remove(&mut self, costs: &impl Costs<Stop = S>, index: usize) -> S {
        let stop = self.stops.remove(index);
        self.legs.remove(index);
        self.unsettled.remove(index);
        self.relink(costs, index - 1);
        stop
    }

    /// Puts `stop` after the one at `index`. `legs` are the costs of reaching it and of leaving it.
    pub(super) fn insert(&mut self, index: usize, stop: S, legs: [f64; 2]) {
        self.stops.insert(index + 1, stop);
        self.legs.splice(index..=index, legs);
        self.unsettled.splice(index..=index + 1, [true; 3]);
    }

    /// Puts `stop` in place of the one at `index`. `legs` are the costs of reaching it and of leaving it.
    pub(super) fn replace(&mut self, index: usize, stop: S, legs: [f64; 2]) {
        self.stops[index] = stop;
        self.legs[index - 1..=index].copy_from_slice(&legs);
    }

    /// Reverses the stops from `first` to `last`.
    pub(super) fn reverse(&mut self, costs: &impl Costs<Stop = S>, first: usize, last: usize) {
        self.stops[first..=last].reverse();
        self.unsettled[first..=last].reverse();
        self.legs[first..last].reverse();
        self.relink(costs, first - 1);
        self.relink(costs, last);
    }

    /// Replaces each stop of a stretch by what `change` makes of it.
    pub(super) fn map(&mut self, costs: &impl Costs<Stop = S>, first: usize, last: usize, change: impl Fn(&S) -> S) {
        self.stops[first..=last].iter_mut().for_each(|stop| *stop = change(stop));
        (first - 1..=last).for_each(|index| self.relink(costs, index));
    }

    /// Works out the cost of a leg that has changed.
    fn relink(&mut self, costs: &impl Costs<Stop = S>, index: usize) {
        self.legs[index] = costs.leg(&self.stops[index], &self.stops[index + 1]);
        self.unsettled[index..=index + 1].fill(true);
    }
}
