//! Views of a scenario and a plan, for drawing.
